import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import type { View } from "../../content/addresses/site-paths";
import { listRows } from "../../content/reads/read";
import { flag, locale, text } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { idSchema } from "../../model/resources/value-schemas";
import type { Engine } from "../../model/types";
import { findRecord } from "./find-record";
import { fitsOf, normalPath } from "./patterns";
import { inLocale, isOnSite, MAX_HOPS, sourcesOf, withoutLocale } from "./redirects";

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
async function oneStep(engine: Engine, path: string, given: View): Promise<Address | undefined> {
  const { config } = engine;
  const view = { ...given, locale: withoutLocale(config, path).locale ?? resolveLocale(config, given.locale) };
  let former: Address | undefined;
  for (const fit of fitsOf(config, path, view.locale)) {
    const { found, isCurrent } = (await findRecord(engine, fit, view)) ?? {};
    if (found && isCurrent)
      return { kind: "record", resource: fit.resource.name, id: found.id, locale: fit.locale, path: found.path };
    former ??= found && { kind: "redirect", to: found.path, permanent: found.isPermanent };
  }
  return (await editorsRedirect(engine, path, view)) ?? former;
}

/** The one way from a path to a record or a redirect. `undefined` if nothing is there, or if redirects go round. */
export async function lookUpAddress(engine: Engine, address: string, view: View = {}): Promise<Address | undefined> {
  if (!isOnSite(address) || /\0|%00/.test(address) || !address.isWellFormed()) return undefined;
  let found = await oneStep(engine, normalPath(address), view);
  for (let hops = 1; found?.kind === "redirect" && isOnSite(found.to); hops++) {
    if (hops > MAX_HOPS) return undefined;
    const next = await oneStep(engine, normalPath(found.to), view);
    if (next?.kind !== "redirect") break;
    const query = /[?#]/.test(next.to) ? "" : found.to.replace(/^[^?#]*/, "");
    found = { ...next, to: next.to + query, permanent: found.permanent && next.permanent };
  }
  return found;
}

/** Whether an address has the form of a record's, and nothing is there. Any other page is the site's own affair. */
export async function isDead(engine: Engine, address: string, view: View & { locale: string }): Promise<boolean> {
  const paths = isOnSite(address) ? unique([address, inLocale(engine.config, address, view.locale)]) : [];
  const path = paths.find((one) => fitsOf(engine.config, normalPath(one), view.locale).length > 0);
  return path !== undefined && (await lookUpAddress(engine, path, view)) === undefined;
}
