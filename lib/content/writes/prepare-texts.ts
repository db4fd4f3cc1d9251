// The step of a write that checks what its rich texts point at, and completes their images from the library.
import { and } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import { saidBy } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import {
  type EmbeddedImage,
  embeddedImages,
  imageElement,
  imageOf,
  type LinkedRecord,
  linkedRecords,
  mayRefer,
  recordOf,
} from "../../base/rich-text/references";
import { mapElements, parseRichText, toHtml } from "../../base/rich-text/rich-text";
import { inViewableLocale } from "../../model/access/seen";
import { findResource } from "../../model/config/find-resource";
import { slotsOf } from "../../model/fields/custom-type";
import { asImageField } from "../../model/fields/rich-text/image-field";
import type { Field } from "../../model/resources/field";
import { findInSource, isExternal } from "../../model/resources/record-source";
import { textSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { MAX_ALT_LENGTH } from "../../schema/media/value";
import type { Values } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import type { Pending } from "./extend-values";

interface Text {
  owner: Values;
  field: Field & { maxLength: number };
  html: string;
}

/** A text that a write brings, with what it adds to its row. */
interface Sent extends Text {
  links: LinkedRecord[];
  images: EmbeddedImage[];
  refuse: (message: Said) => void;
}

const referringTexts = (fields: readonly Field[], values: Values): Text[] =>
  [...slotsOf(fields, values)].flatMap(({ owner, field }) => {
    const html = owner[field.name];
    return field.type === "richText" && typeof html === "string" && mayRefer(html) ? { owner, field, html } : [];
  });

const nameOf = ({ resource, id }: LinkedRecord): string => `${resource}/${id}`;
const uploadOf = ({ id, key, seal, width, height }: EmbeddedImage): string => [id, key, seal, width, height].join();

const linksIn = (fields: readonly Field[], rows: readonly Values[]): LinkedRecord[] =>
  rows.flatMap((row) => referringTexts(fields, row)).flatMap(({ html }) => linkedRecords(html));

/** What a record holds already is not checked again, so that a text with a dead link can be edited and translated. */
function sentTexts(outer: Field, { base, values, issues, rows = [] }: Pending & { rows?: readonly Values[] }): Sent[] {
  const sent = referringTexts([outer], values);
  if (sent.length === 0) return [];
  const held = new Set(referringTexts([outer], base).map(({ html }) => html));
  const changed = sent.filter(({ html }) => !held.has(html));
  if (changed.length === 0) return [];
  const heldLinks = new Set(linksIn([outer], [base, ...rows]).map(nameOf));
  const heldUploads = new Set([...held].flatMap(embeddedImages).map(uploadOf));
  return changed.map((text) => ({
    ...text,
    links: linkedRecords(text.html).filter((link) => !heldLinks.has(nameOf(link))),
    images: embeddedImages(text.html).filter((image) => !heldUploads.has(uploadOf(image))),
    refuse: (message) => void issues.push({ field: outer.name, message }),
  }));
}

/** The names of those that there are. One in the trash counts, since it may return. */
async function existingRecords(tx: Context, links: readonly LinkedRecord[]): Promise<Set<string>> {
  const existing = new Set<string>();
  for (const [resource, own] of groupBy(links, (link) => link.resource)) {
    const target = findResource(tx.config, resource);
    if (!target?.sitePath) continue;
    const [ids, { id }] = [unique(own.map((link) => link.id)), systemColumns(target.table)];
    const found = isExternal(target)
      ? await findInSource(target, ids)
      : await tx.db
          .selectDistinct({ id })
          .from(target.table)
          .where(and(anyOf(id, ids), inViewableLocale(tx, target)));
    for (const record of found) existing.add(nameOf({ resource, id: record.id as number }));
  }
  return existing;
}

async function checkLinks(tx: Context, texts: readonly Sent[]): Promise<void> {
  const existing = await existingRecords(
    tx,
    texts.flatMap(({ links }) => links),
  );
  for (const { links, refuse } of texts)
    for (const { resource, id } of links.filter((link) => !existing.has(nameOf(link))))
      refuse(
        findResource(tx.config, resource)?.sitePath
          ? say("There is no record {list} in {resource}.", { list: String(id), resource })
          : say("A link cannot lead to {resource}, which is not a resource with pages on the site.", { resource }),
      );
}

function checkLength(text: string, max: number, refuse: Sent["refuse"], subject?: string): void {
  const [issue] = textSchema(max).safeParse(text).error?.issues ?? [];
  if (issue) refuse(subject ? say("{subject}: {message}", { subject, message: saidBy(issue) }) : saidBy(issue));
}

async function completeImages(tx: Context, texts: readonly Sent[]): Promise<void> {
  const holder = texts.find(({ images }) => images.length > 0);
  if (!holder) return;
  const sent = new Map(texts.flatMap(({ images }) => images).map((image) => [uploadOf(image), image]));
  const results = await tx.config.fieldTypes
    .get("image")
    ?.prepare?.(tx, [...sent.values()], asImageField(holder.field));
  const prepared = new Map([...sent.keys()].map((upload, position) => [upload, results?.[position]]));
  for (const { owner, field, html, refuse } of texts.filter(({ images }) => images.length > 0)) {
    const nodes = mapElements(parseRichText(html).nodes, (element) => {
      const image = imageOf(element);
      const result = image && prepared.get(uploadOf(image));
      if (!image || !result) return element;
      if ("value" in result) return imageElement({ ...(result.value as EmbeddedImage), alt: image.alt });
      refuse(result.problem);
      return element;
    });
    const completed = toHtml(nodes);
    owner[field.name] = completed;
    checkLength(completed, field.maxLength, refuse);
  }
}

export async function prepareTexts(
  tx: Context,
  { fields, source }: { fields: readonly Field[]; source?: Resource["source"] },
  pending: readonly Pending[],
): Promise<void> {
  const texts = fields.flatMap((outer) => pending.flatMap((item) => sentTexts(outer, item)));
  for (const { html, images, refuse } of texts) {
    // Nothing would keep its file from being deleted.
    if (source && images.length > 0) refuse(say("A text that is not stored in the database cannot hold images."));
    for (const { alt } of embeddedImages(html)) checkLength(alt, MAX_ALT_LENGTH, refuse, "alt");
  }
  await checkLinks(tx, texts);
  await completeImages(tx, texts);
}

/** Leaves only the text of links to records that have been purged, unless the row still has them. It changes the values. */
export async function unlinkPurged(tx: Context, { fields }: Resource, row: Values, values: Values): Promise<void> {
  const kept = await existingRecords(tx, linksIn(fields, [values]));
  for (const link of linksIn(fields, [row])) kept.add(nameOf(link));
  for (const { owner, field, html } of referringTexts(fields, values)) {
    const nodes = mapElements(parseRichText(html).nodes, (element) => {
      const link = recordOf(element);
      return link && !kept.has(nameOf(link)) ? element.children : element;
    });
    owner[field.name] = toHtml(nodes);
  }
}
