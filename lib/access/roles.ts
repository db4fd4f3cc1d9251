import { AlmanacError } from "../errors/almanac-error";
import type { Resource } from "../resources/resource";

const RESOURCE_ACTIONS = ["read", "edit", "create", "publish", "delete", "purge"] as const;
const SITE_ACTIONS = ["edit-messages", "manage-users"] as const;

export type ResourceAction = (typeof RESOURCE_ACTIONS)[number];
export type Right = ResourceAction | (typeof SITE_ACTIONS)[number];

export const RIGHTS: readonly Right[] = [...RESOURCE_ACTIONS, ...SITE_ACTIONS];

export interface ResourceRule {
  /** In place of the role's own. */
  actions?: readonly ResourceAction[];
  /** The only fields that may be changed. The default is all that are not hidden. */
  editable?: readonly string[];
  /** Fields that may not be read, and so not filtered, sorted or searched by. */
  hidden?: readonly string[];
}

export interface Role {
  label?: string;
  /** What the role may do on the site, and with every resource that has no actions of its own below. */
  actions: readonly Right[];
  resources?: Readonly<Record<string, ResourceRule>>;
  /** `false` keeps the role out of the global locale, whichever locales its users are given. */
  editsGlobalLocale?: boolean;
}

export type Roles = ReadonlyMap<string, Role>;

export const ADMIN_ROLE = "admin";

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
