export type Right = "read" | "edit" | "edit-global" | "publish" | "delete" | "purge" | "edit-messages";

const EDITING: readonly Right[] = ["read", "edit", "edit-global", "publish", "delete", "edit-messages"];

const ROLES = {
  admin: [...EDITING, "purge"],
  editor: EDITING,
  translator: ["read", "edit", "edit-messages"],
  viewer: ["read"],
} satisfies Record<string, readonly Right[]>;

export type Role = keyof typeof ROLES;

export const ROLE_NAMES = Object.keys(ROLES) as Role[];

/** A role that this release does not know has no rights. */
export function rightsOf(role: string): readonly Right[] {
  return Object.hasOwn(ROLES, role) ? ROLES[role as Role] : [];
}
