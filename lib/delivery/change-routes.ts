import { requireResource } from "../config/find-resource";
import { slicePage } from "../content/paging";
import { invalidField } from "../errors/almanac-error";
import { say } from "../errors/say";
import { listChanges } from "../planning/changes";
import { REQUIRED } from "../resources/value-schemas";
import { parseParameters } from "./query-parameters";
import { list } from "./responses";
import { authenticated, type Routes } from "./route";

export const changeRoutes: Routes = {
  changes: {
    GET: async (call) => {
      const context = authenticated(call);
      const {
        from = context.now(),
        to,
        resource,
        locale,
        ignoreReady,
        includeDrafts,
        page,
        limit,
      } = parseParameters(call.query);
      if (!to || to <= from)
        throw invalidField("to", to ? say("This must be after from, which is now by default.") : REQUIRED);
      const outlook = {
        resource: resource ? requireResource(context.config, resource) : undefined,
        locale,
        ignoreReady,
        includeDrafts,
      };
      const changes = await listChanges(context, { from, to }, outlook);
      return list(await slicePage({ page, limit }, changes), changes.length);
    },
  },
};
