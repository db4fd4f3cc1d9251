import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import { type PagePlace, pagePlace } from "../../base/network/front-ends";
import type { View } from "../../content/addresses/site-paths";
import { listRows } from "../../content/reads/read";
import { flag, locale, text } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { idSchema } from "../../model/resources/value-schemas";
import type { Config, Engine } from "../../model/types";
import { findRecord } from "./find-record";
import { fitsOf, normalPath } from "./patterns";
import { inLocale, MAX_HOPS, sourcesOf, withoutLocale } from "./redirects";

export const addressSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("record"), resource: text, id: idSchema, locale, path: text }),
  z.object({ kind: z.literal("redirect"), to: text, permanent: flag }),
]);

/** What is at an address. A redirect leads straight to its end. */
export type Address = z.output<typeof addressSchema>;

async function editorsRedirect(engine: Engine, path: string, view: View): Promise<Address | undefined> {
  const sources = sourcesOf(engine.config, path);
  for (const resource of engine.config.resources.filter(({ holdsRedirects }) => holdsRedirects)) {
    const { items } = await listRows(engine, resource, { ...view, where: { from: { in: sources } } });
    const [found] = sources.flatMap((source) => items.filter(({ from }) => from === source));
    if (!found) continue;
    const [to, { locale: own }] = [String(found.to), withoutLocale(engine.config, path)];
    const permanent = Boolean(found.permanent) && !found.scheduledEndAt;
    return {
      kind: "redirect",
      to: own && found.from !== sources[0] ? inLocale(engine.config, to, own) : to,
      permanent,
    };
  }
  return undefined;
}

/** A live record comes first, then a redirect that an editor has added, then a record's former address. */
async function oneStep(engine: Engine, place: PagePlace, given: View): Promise<Address | undefined> {
  const { config } = engine;
  const path = normalPath(place.path);
  const view = { ...given, locale: withoutLocale(config, path).locale ?? resolveLocale(config, given.locale) };
  let former: Address | undefined;
  for (const fit of fitsOf(config, path, view.locale, place.origin)) {
    const { found, isCurrent } = (await findRecord(engine, fit, view)) ?? {};
    if (found && isCurrent)
      return { kind: "record", resource: fit.resource.name, id: found.id, locale: fit.locale, path: found.path };
    former ??= found && { kind: "redirect", to: found.path, permanent: found.isPermanent };
  }
  return (await editorsRedirect(engine, path, view)) ?? former;
}

/** The locale of the page at an address, as far as its form says. Else it is the given one. */
export function localeOfAddress(config: Config, address: string, given?: string): string {
  const place = address.isWellFormed() ? pagePlace(config, address) : undefined;
  const path = normalPath(place?.path ?? "/");
  const usual = withoutLocale(config, path).locale ?? resolveLocale(config, given);
  return fitsOf(config, path, usual, place?.origin)[0]?.locale ?? usual;
}

/** The one way from a path to a record or a redirect. `undefined` if nothing is there, or if redirects go round. */
export async function lookUpAddress(engine: Engine, address: string, view: View = {}): Promise<Address | undefined> {
  const asked = pagePlace(engine.config, address);
  if (!asked || /\0|%00/.test(address) || !address.isWellFormed()) return undefined;
  let found = await oneStep(engine, asked, view);
  for (let hops = 1, { origin } = asked; found?.kind === "redirect"; hops++) {
    const target = pagePlace(engine.config, found.to);
    if (!target) break;
    if (hops > MAX_HOPS) return undefined;
    // A path stays on the host that the way has come to.
    origin = target.origin ?? origin;
    const next = await oneStep(engine, { ...target, origin }, view);
    if (next?.kind !== "redirect") break;
    const host = next.to.startsWith("/") ? (target.origin ?? "") : "";
    const query = /[?#]/.test(next.to) ? "" : found.to.replace(/^[^?#]*/, "");
    found = { ...next, to: host + next.to + query, permanent: found.permanent && next.permanent };
  }
  return found;
}

/** Whether an address has the form of a record's, and nothing is there. Any other page is the site's own affair. */
export async function isDead(engine: Engine, address: string, view: View & { locale: string }): Promise<boolean> {
  const { origin, path: given } = pagePlace(engine.config, address) ?? {};
  const paths = given ? unique([given, inLocale(engine.config, given, view.locale)]) : [];
  const path = paths.find((one) => fitsOf(engine.config, normalPath(one), view.locale, origin).length > 0);
  return path !== undefined && (await lookUpAddress(engine, (origin ?? "") + path, view)) === undefined;
}
