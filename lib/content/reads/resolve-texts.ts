// Stored rich text names records and uploads. A read gives it the addresses that they have for its locale and instant.
import { groupBy, unique } from "../../base/collections/group-by";
import { hrefFrom, publicAddress } from "../../base/domains/addresses";
import { canonicalPath, withoutBase } from "../../base/network/mount-paths";
import {
  elementsIn,
  type EmbeddedImage,
  imageElement,
  imageOf,
  mayRefer,
  recordOf,
} from "../../base/rich-text/references";
import { mapElements, parseRichText, type RichElement, type RichNode, toHtml } from "../../base/rich-text/rich-text";
import { findResource, resourceOfTable } from "../../model/config/find-resource";
import { type Slot, slotsOf } from "../../model/fields/custom-type";
import { asImageField } from "../../model/fields/rich-text/image-field";
import { type ReadScope, relatedScope, resolveScope } from "../../model/publishing/read-scope";
import type { Field } from "../../model/resources/field";
import { sitePathOf } from "../../model/resources/fields-of";
import { isExternal } from "../../model/resources/record-source";
import type { Config, Engine, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { addressesOf, type View } from "../addresses/site-paths";
import { liveTargets } from "./related";

const mayChange = ({ place }: Engine, html: string): boolean =>
  mayRefer(html) || (place !== undefined && html.includes("href="));

/** With those of the included records. One that is included twice is one object, and comes once. */
function* textsIn(engine: Engine, resource: Resource, rows: readonly Row[], seen = new Set<Row>()): Generator<Slot> {
  for (const row of rows) {
    if (seen.has(row)) continue;
    seen.add(row);
    for (const slot of slotsOf(resource.fields, row)) {
      const { owner, field } = slot;
      if (field.type === "richText" && mayChange(engine, String(owner[field.name]))) yield slot;
      if (field.type !== "relation") continue;
      const included = [owner[field.name]].flat().filter((related) => typeof related === "object") as Row[];
      if (included.length > 0) yield* textsIn(engine, resourceOfTable(engine.config, field.table), included, seen);
    }
  }
}

/** Where each of some records is on the site if it is live, also for a resource outside the database. */
export async function recordAddresses(
  engine: Engine,
  { name }: Resource,
  ids: number[],
  view: View,
): Promise<Map<number, string | undefined>> {
  return pathsIn(engine, name, ids, resolveScope(engine.config, view, engine.now()));
}

async function pathsIn(
  engine: Engine,
  name: string,
  ids: number[],
  scope: ReadScope,
): Promise<Map<number, string | undefined>> {
  const target = findResource(engine.config, name);
  if (!target?.sitePath) return new Map();
  if (!isExternal(target)) return addressesOf(engine, target, ids, scope);
  const found = await liveTargets(engine, target, ids, relatedScope(engine.config, scope), true);
  return new Map(found.map((row) => [row.id, sitePathOf(target, row, scope.locale)]));
}

/** Without its key, which leads to the original. Only a text that is not saved yet has no seal. */
function shownImage(config: Config, field: Field, { key, seal = key, ...image }: EmbeddedImage): RichNode[] {
  if (!seal || !image.width || !image.height) return [];
  const value = { ...image, seal, crop: null, focus: null };
  const { srcset } = config.fieldTypes.get("image")?.present?.(value, asImageField(field), config) as {
    srcset: string;
  };
  const src = srcset.split(" ").at(-2);
  return [imageElement(image, { src, srcset, sizes: "auto, 100vw", loading: "lazy" })];
}

/** On a page, an address that an editor has typed follows the domains too. One on the site has the base in it. */
function typedLink({ place }: Engine, element: RichElement, locale: string): RichElement {
  const typed = element.attributes?.href;
  const path = typed?.startsWith("/") ? withoutBase(typed) : typed;
  if (!place || !path) return element;
  return { ...element, attributes: { ...element.attributes, href: hrefFrom(place, path, locale) } };
}

/** A link to a record that is not live leaves only its text. It changes the rows. */
export async function resolveTexts(engine: Engine, resource: Resource, rows: Row[], scope: ReadScope): Promise<Row[]> {
  const { config } = engine;
  const texts = [...textsIn(engine, resource, rows)].map((slot) => ({
    ...slot,
    nodes: parseRichText(String(slot.owner[slot.field.name])).nodes,
  }));
  const links = texts.flatMap(({ nodes }) => elementsIn(nodes).flatMap((element) => recordOf(element) ?? []));
  const paths = new Map<string, Map<number, string | undefined>>();
  for (const [name, own] of groupBy(links, (link) => link.resource))
    paths.set(name, await pathsIn(engine, name, unique(own.map(({ id }) => id)), scope));

  function resolved(field: Field, element: RichElement): RichNode | RichNode[] {
    const [image, record] = [imageOf(element), recordOf(element)];
    if (image) return shownImage(config, field, image);
    if (!record) return typedLink(engine, element, scope.locale);
    const path = paths.get(record.resource)?.get(record.id);
    if (!path) return element.children;
    const href = engine.place ? hrefFrom(engine.place, path) : canonicalPath(publicAddress(config, path));
    return { ...element, attributes: { ...element.attributes, href } };
  }
  for (const { owner, field, nodes } of texts)
    owner[field.name] = toHtml(mapElements(nodes, (element) => resolved(field, element)));
  return rows;
}
