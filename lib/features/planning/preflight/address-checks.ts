// Whether a planned version's links will lead anywhere, and whether its own address is free.
import { pagePlace } from "../../../base/network/front-ends";
import { pathsFor } from "../../../content/addresses/site-paths";
import { slotsOf } from "../../../model/fields/custom-type";
import { liveRow } from "../../../model/publishing/live-rule";
import type { Span } from "../../../model/publishing/reigns";
import type { Row } from "../../../schema/row";
import { isDead, lookUpAddress } from "../../addresses/look-up";
import { withoutLocale } from "../../addresses/redirects";
import type { Flaw, Sight } from "./sight";

function once<Result>({ addresses }: Sight, key: unknown[], ask: () => Promise<Result>): Promise<Result> {
  const text = JSON.stringify(key);
  if (!addresses.has(text)) addresses.set(text, ask());
  return addresses.get(text) as Promise<Result>;
}

/** As the other checks do, it takes what is planned as ready. */
async function deadLinks(sight: Sight, item: Row, at: number): Promise<{ field: string; address: string }[]> {
  const { context, resource, market } = sight;
  const view = { locale: market.locale, at: new Date(at), ignoreReady: true };
  const dead = [];
  for (const field of resource.fields) {
    for (const { owner, field: inner } of slotsOf([field], item)) {
      const address = inner.type === "url" ? String(owner[inner.name]) : "";
      if (
        pagePlace(context.config, address) &&
        (await once(sight, ["dead", address, view], () => isDead(context, address, view)))
      )
        dead.push({ field: field.name, address });
    }
  }
  return dead;
}

/** Its address, if that leads to something else today, or will be another record's too. */
async function takenAddress(sight: Sight, item: Row, at: number): Promise<string | undefined> {
  const { context, resource, market, rows, now } = sight;
  const { locale } = market;
  const parent = resource.parentField && item[resource.parentField];
  const pathOf = await once(sight, ["paths", parent], () => pathsFor(context, resource, [item]));
  const [path, today] = [pathOf(item, locale, at), liveRow(rows, market, now)];
  if (!path) return undefined;
  const present = today && pathOf(today, locale, now);
  for (const view of [{ locale }, { locale, at: new Date(at), ignoreReady: true }]) {
    const found = await once(sight, ["at", path, view], () => lookUpAddress(context, path, view));
    const isOurs =
      found?.kind === "record" ? found.resource === resource.name && found.id === item.id : found?.to === present;
    if (found && !isOurs) return path;
  }
  return undefined;
}

export async function addressFlaws(sight: Sight, row: Row, stack: readonly Row[], span: Span): Promise<Flaw[]> {
  const { slugField, sitePath } = sight.resource;
  const item = sight.merged(stack) as Row;
  const common = { row, locale: sight.market.locale, ...span };
  const flaws = (await deadLinks(sight, item, span.start)).map(({ field, address }): Flaw => ({
    ...common,
    kind: "dead-link",
    severity: "error",
    fields: [field],
    message: address,
  }));
  const taken = slugField && sitePath && (await takenAddress(sight, item, span.start));
  if (!slugField || !taken) return flaws;
  const { rest } = withoutLocale(sight.config, decodeURI(pagePlace(sight.config, taken)?.path ?? taken));
  return [...flaws, { ...common, kind: "address-clash", severity: "warning", fields: [slugField], message: rest }];
}
