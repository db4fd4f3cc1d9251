export const RESOURCE_ACTIONS = ["read", "edit", "create", "publish", "delete", "purge", "skip-approval"] as const;
const SITE_ACTIONS = ["edit-messages", "manage-users"] as const;

export type ResourceRight = (typeof RESOURCE_ACTIONS)[number];
export type Right = ResourceRight | (typeof SITE_ACTIONS)[number];

export const RIGHTS: readonly Right[] = [...RESOURCE_ACTIONS, ...SITE_ACTIONS];

export interface ResourceRule {
  /** In place of the role's own. */
  actions?: readonly ResourceRight[];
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
