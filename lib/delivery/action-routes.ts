import { type ActionInput, runResourceAction } from "../actions/run-action";
import type { Resource } from "../resources/resource";
import { readBody } from "./read-body";
import { item } from "./responses";
import { authenticated, type Routes } from "./route";

export function actionRoutes(resource: Resource): Routes {
  if (resource.actions.length === 0) return {};
  return {
    [`${resource.name}/actions/:action`]: {
      POST: async (call) => {
        const context = authenticated(call);
        const input = (await readBody(call.request)) as unknown as ActionInput;
        return item(await runResourceAction(context, resource, call.params.action ?? "", input));
      },
    },
  };
}
