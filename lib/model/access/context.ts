import { AlmanacError } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";
import type { Actor, Context, Resource } from "../types";
import { ADMIN_ROLE, type Right, type Role } from "./roles";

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

export const forbidden = (message: Said): AlmanacError => new AlmanacError("forbidden", message);

export function requireRight(asker: Asker, right: Right, resource?: Pick<Resource, "name">): void {
  if (can(asker, right, resource)) return;
  const values = { role: asker.actor.role };
  const refusals: Record<Right, Said> = {
    read: say('The role "{role}" may not read this unpublished content.', values),
    edit: say('The role "{role}" may not edit this content.', values),
    create: say('The role "{role}" may not create these records.', values),
    publish: say('The role "{role}" may not change what is published here, or when.', values),
    delete: say('The role "{role}" may not delete this content.', values),
    purge: say('The role "{role}" may not purge this from the trash.', values),
    "skip-approval": say('The role "{role}" may not publish without approval.', values),
    "edit-messages": say('The role "{role}" may not edit interface messages.', values),
    "manage-users": say('The role "{role}" may not manage users.', values),
  };
  throw forbidden(refusals[right]);
}

export function fieldRefusal({ actor }: Asker, resource: Pick<Resource, "name">, field: string): AlmanacError {
  return forbidden(
    say('The role "{role}" may not change "{field}" in {resource}.', {
      role: actor.role,
      field,
      resource: resource.name,
    }),
  );
}
