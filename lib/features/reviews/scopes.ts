// Who sees a review and who may approve it follows from the tables and locales that it touches.
import { arrayContained, type SQL } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { type Asker, can } from "../../model/access/context";
import { canEditRow } from "../../model/access/row-rights";
import { seenResources } from "../../model/access/seen";
import { findResourceOfTable } from "../../model/config/find-resource";
import type { Resource } from "../../model/types";
import { reviews } from "../../schema/review-tables";
import { EVENTS_TABLE } from "../events/event";
import { canEditMessages, viewableMessageLocales } from "../messages/message-rights";
import { MESSAGES_TABLE, type Review } from "./review";

export const scopeOf = ({ config }: Pick<Asker, "config">, tableName: string, locale = config.globalLocale): string =>
  `${tableName} ${locale}`;

function parts(scope: string): { tableName: string; locale: string } {
  const at = scope.lastIndexOf(" ");
  return { tableName: scope.slice(0, at), locale: scope.slice(at + 1) };
}

export const localesIn = ({ scopes }: Pick<Review, "scopes">): string[] =>
  unique(scopes.map(parts).flatMap(({ tableName, locale }) => (tableName === EVENTS_TABLE ? [] : locale)));

/** Someone sees a review only if they see all of it. */
export function isSeenBy(asker: Asker): SQL | undefined {
  const resources = seenResources(asker);
  if (!asker.actor.viewLocales && resources.length === asker.config.resources.length) return undefined;
  const tables = [...resources.map(({ tableName }) => tableName), MESSAGES_TABLE, EVENTS_TABLE];
  const seen = tables.flatMap((table) => viewableMessageLocales(asker).map((locale) => scopeOf(asker, table, locale)));
  return arrayContained(reviews.scopes, seen);
}

export function mayPublishAll(asker: Asker, { scopes }: Pick<Review, "scopes">): boolean {
  return (
    can(asker, "publish") &&
    scopes.map(parts).every(({ tableName, locale }) => {
      const resource = findResourceOfTable(asker.config, tableName);
      if (resource) return canEditRow(asker, resource, { locale, publishReady: true });
      return tableName !== MESSAGES_TABLE || canEditMessages(asker, locale);
    })
  );
}

/** The resources in a review that need approval, and `undefined` if its messages do. */
export function guardedIn(
  { config }: Pick<Asker, "config">,
  { scopes }: Pick<Review, "scopes">,
): (Resource | undefined)[] {
  return unique(scopes.map((scope) => parts(scope).tableName)).flatMap((tableName) => {
    const resource = findResourceOfTable(config, tableName);
    return resource?.needsApproval || (tableName === MESSAGES_TABLE && config.messages.approval) ? [resource] : [];
  });
}

/** `person` is the actor, or for a token its owner. */
export const isBarredAsAuthor = (asker: Asker, person: string, review: Pick<Review, "scopes" | "authorIds">): boolean =>
  review.authorIds.includes(person) && guardedIn(asker, review).length > 0;
