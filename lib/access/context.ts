import type { Engine } from "../config/engine";
import { AlmanacError } from "../errors/almanac-error";
import type { Resource } from "../resources/resource";
import { ADMIN_ROLE, type Right, type Role } from "./roles";

export interface Actor {
  /** `user:…`, `token:…` or `system`. */
  id: string;
  name: string;
  email?: string;
  role: string;
  /** Without a list, all locales. */
  viewLocales?: readonly string[] | null;
  /** Without a list, all that are named as viewable. */
  editLocales?: readonly string[] | null;
}

/** The engine, used by someone. Every write takes one: there is no way to write as nobody. */
export interface Context extends Engine {
  actor: Actor;
  /** Set inside a write that has all content to itself, and so needs no further locks. */
  isExclusive?: boolean;
}

/** All that a question about rights needs. */
export type Asker = Pick<Context, "actor" | "config">;

/** For whoever holds the database's password anyway: the command line and the start-up. */
export function systemActor(name: string): Actor {
  return { id: "system", name, role: ADMIN_ROLE };
}

/** `undefined` for a token and for the system. */
export function userIdOf({ id }: Actor): string | undefined {
  return id.startsWith("user:") ? id.slice("user:".length) : undefined;
}

const NO_RIGHTS: Role = { actions: [] };

/** A role that the configuration does not have, or no longer has, may do nothing. */
export function roleOf({ actor, config }: Asker): Role {
  return config.roles.get(actor.role) ?? NO_RIGHTS;
}

/** With no resource named: whether the actor may do this with any of them. */
export function can(asker: Asker, right: Right, resource?: Pick<Resource, "name">): boolean {
  const { actions, resources } = roleOf(asker);
  if (right === "edit-messages" || right === "manage-users") return actions.includes(right);
  return (resource ? [resource] : asker.config.resources).some(({ name }) =>
    (resources?.[name]?.actions ?? actions).includes(right),
  );
}

const REFUSED: Record<Right, string> = {
  read: "read unpublished content",
  edit: "edit content",
  create: "create records",
  publish: "change what is published, or when",
  delete: "delete content",
  purge: "empty the trash",
  "edit-messages": "edit interface messages",
  "manage-users": "manage users",
};

export function refusal({ actor }: Asker, deed: string): AlmanacError {
  return new AlmanacError("forbidden", `The role "${actor.role}" may not ${deed}.`);
}

export function requireRight(asker: Asker, right: Right, resource?: Pick<Resource, "name">): void {
  if (!can(asker, right, resource)) throw refusal(asker, REFUSED[right] + (resource ? ` in ${resource.name}` : ""));
}
