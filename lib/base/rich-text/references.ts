// What a text points at. A link to a record and an image are stored in exactly these spellings:
//
//   <a data-record="pages/12">Delivery</a>
//   <img data-media="7" data-key="…" data-seal="…" width="1200" height="800" alt="A shelf">
//
// In JSON as text each quote has a backslash before it, so `like '%data-record=%"pages/12%'` and `like '%<the key>%'` find
// the candidates in a column, a list of blocks and a draft alike. The functions here then say which of them count.
import type { Attributes } from "./elements";
import { mapElements, parseRichText, type RichElement, type RichNode, toHtml } from "./rich-text";
import { RECORD_NAME } from "./safe-address";

export interface LinkedRecord {
  /** Its name, as in addresses. */
  resource: string;
  id: number;
}

/** What a text holds of an upload. A writer gives only the id, and a live read leaves out the key. */
export interface EmbeddedImage {
  id: number;
  key?: string;
  seal?: string;
  width?: number;
  height?: number;
  alt: string;
}

/** False for most texts, which then need no parsing. */
export const mayRefer = (html: string): boolean => /data-(record|media)=/.test(html);

export function recordOf({ attributes }: RichElement): LinkedRecord | undefined {
  const [, resource, id] = RECORD_NAME.exec(attributes?.["data-record"] ?? "") ?? [];
  return resource ? { resource, id: Number(id) } : undefined;
}

export function imageOf({ tag, attributes = {} }: RichElement): EmbeddedImage | undefined {
  if (tag !== "img") return undefined;
  const { "data-media": id, "data-key": key, "data-seal": seal, alt = "" } = attributes;
  const [width, height] = [attributes.width, attributes.height].map((side) => Number(side) || undefined);
  return { id: Number(id), key, seal, width, height, alt };
}

export function imageElement({ id, key, seal, width, height, alt }: EmbeddedImage, more?: Attributes): RichElement {
  const upload = { "data-media": String(id), "data-key": key, "data-seal": seal };
  const attributes = { ...upload, width: width?.toString(), height: height?.toString(), alt, ...more };
  return { tag: "img", attributes, children: [] };
}

export const elementsIn = (nodes: readonly RichNode[]): RichElement[] =>
  nodes.flatMap((node) => (typeof node === "string" ? [] : [node, ...elementsIn(node.children)]));

const referring = (html: string): RichElement[] => (mayRefer(html) ? elementsIn(parseRichText(html).nodes) : []);

/** Each once, in the order of the text. */
export function linkedRecords(html: string): LinkedRecord[] {
  const all = referring(html).flatMap((element) => recordOf(element) ?? []);
  return [...new Map(all.map((record) => [`${record.resource}/${record.id}`, record])).values()];
}

/** In the order of the text. An upload may come more than once. */
export const embeddedImages = (html: string): EmbeddedImage[] =>
  referring(html).flatMap((element) => imageOf(element) ?? []);

/**
 * The text with another upload wherever it has the one with this key. Alt texts stay, and a text without that upload is
 * given back as it is. For a write, `{ id }` is enough. The seal is that of the whole image: a text crops nothing.
 */
export function withImageReplaced(html: string, key: string, other: Omit<EmbeddedImage, "alt">): string {
  if (!embeddedImages(html).some((image) => image.key === key)) return html;
  return toHtml(
    mapElements(parseRichText(html).nodes, (element) => {
      const image = imageOf(element);
      return image?.key === key ? imageElement({ ...other, alt: image.alt }) : element;
    }),
  );
}
