import type { Engine } from "../config/engine";
import { AlmanacError } from "../errors/almanac-error";
import { type Right, rightsOf } from "./roles";

export interface Actor {
  /** `user:…`, `token:…` or `system`. */
  id: string;
  name: string;
  role: string;
}

/** The engine, used by someone. Every write takes one: there is no way to write as nobody. */
export interface Context extends Engine {
  actor: Actor;
  /** Set inside a write that has all content to itself, and so needs no further locks. */
  isExclusive?: boolean;
}

/** For whoever holds the database's password anyway: the command line and the start-up. */
export function systemActor(name: string): Actor {
  return { id: "system", name, role: "admin" };
}

export function can(actor: Actor, right: Right): boolean {
  return rightsOf(actor.role).includes(right);
}

const REFUSED: Record<Right, string> = {
  read: "read unpublished content",
  edit: "edit content",
  "edit-global": "edit the global locale",
  publish: "change what is published, or when",
  delete: "delete content",
  purge: "empty the trash",
  "edit-messages": "edit interface messages",
};

export function requireRight(actor: Actor, right: Right): void {
  if (!can(actor, right)) throw new AlmanacError("forbidden", `The role "${actor.role}" may not ${REFUSED[right]}.`);
}
