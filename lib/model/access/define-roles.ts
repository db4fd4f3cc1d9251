import { AlmanacError } from "../../base/errors/almanac-error";
import type { Resource } from "../types";
import { ADMIN_ROLE, RESOURCE_ACTIONS, type ResourceRule, type Right, RIGHTS, type Role, type Roles } from "./roles";

const SHIPPED: Record<string, Role> = {
  [ADMIN_ROLE]: { actions: RIGHTS },
  editor: { actions: ["read", "edit", "create", "publish", "delete", "edit-messages"] },
  translator: { actions: ["read", "edit", "edit-messages"], editsGlobalLocale: false },
  viewer: { actions: ["read"] },
};

function actionsProblem(actions: readonly Right[], known: readonly Right[]): string | undefined {
  const unknown = actions.find((action) => !known.includes(action));
  if (unknown) return `"${unknown}" is not one of ${known.join(", ")}`;
  const needs = (action: Right): Right | undefined =>
    action === "edit" ? "read" : RESOURCE_ACTIONS.slice(2).some((other) => other === action) ? "edit" : undefined;
  const unmet = actions.find((action) => !actions.includes(needs(action) ?? action));
  return unmet && `"${unmet}" needs "${needs(unmet)}" beside it`;
}

function ruleProblem(name: string, rule: ResourceRule, resources: readonly Resource[]): string | undefined {
  const resource = resources.find((other) => other.name === name);
  if (!resource) return `there is no resource "${name}"`;
  const unknown = [...(rule.editable ?? []), ...(rule.hidden ?? [])].find(
    (field) => !resource.fields.some((known) => known.name === field),
  );
  if (unknown) return `${name} has no field "${unknown}"`;
  if (rule.hidden?.includes(resource.titleField))
    return `"${resource.titleField}" names the records of ${name}, and cannot be hidden`;
  return actionsProblem(rule.actions ?? [], RESOURCE_ACTIONS);
}

/** The shipped roles, with a site's own added or put in their place. */
export function defineRoles(declared: Readonly<Record<string, Role>>, resources: readonly Resource[]): Roles {
  for (const [name, role] of Object.entries(declared)) {
    const problems = [
      name === ADMIN_ROLE && "it always has every right, so that a site cannot lock itself out",
      actionsProblem(role.actions, RIGHTS),
      ...Object.entries(role.resources ?? {}).map(([resource, rule]) => ruleProblem(resource, rule, resources)),
    ];
    const problem = problems.find(Boolean);
    if (problem) throw new AlmanacError("misconfigured", `Role "${name}": ${problem}.`);
  }
  return new Map(Object.entries({ ...SHIPPED, ...declared }));
}
