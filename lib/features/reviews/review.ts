import { createHash } from "node:crypto";
import { getTableName } from "drizzle-orm";
import { textSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { messages } from "../../schema/message-tables";
import type { reviewItems, reviews } from "../../schema/review-tables";
import { type ReviewStep } from "../../schema/review-tables";
import { canonical } from "../../schema/row";

export type Review = typeof reviews.$inferSelect;

/** What a review is about, with what is left out being empty. */
export type Item = Omit<typeof reviewItems.$inferInsert, "id" | "reviewId" | "stamp"> & { id?: number; stamp?: string };

export const MESSAGES_TABLE = getTableName(messages);

/** An item as it is now. */
export interface Subject {
  item: Item;
  stamp: string;
  title: string;
  scopes: string[];
}

/** The one place in which a kind of item is known. Each function is given only items of its kind. */
export interface ItemKind<Loaded extends Subject = Subject> {
  /** Leaves out those that are gone. */
  load(context: Context, items: readonly Item[]): Promise<Loaded[]>;
  /** Throws unless the actor may ask for them, and they are fit to be published. */
  requireAskable(context: Context, subjects: readonly Loaded[]): Promise<void>;
  /** The actors who have written what has yet to be approved in them. */
  authors(context: Context, subjects: readonly Loaded[]): Promise<string[]>;
  publish(tx: Context, subjects: readonly Loaded[]): Promise<void>;
}

export const stampOf = (...parts: unknown[]): string =>
  createHash("sha256").update(canonical(parts)).digest("base64url").slice(0, 22);

export const isUndecided = ({ state }: Pick<Review, "state">): boolean =>
  state === "open" || state === "changes-requested";

export const noteSchema = textSchema(2000).transform((note) => note.trim());

export function stepTo({ actor, now }: Context, state: Review["state"], note = ""): ReviewStep {
  return { state, by: actor.name, at: now().toISOString(), note };
}
