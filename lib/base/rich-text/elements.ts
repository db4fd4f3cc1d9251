// The list that rich text is checked against: its elements, their attributes, and where each may stand.
import { type Said, say } from "../errors/say";
import { isAllowedAddress, RECORD_NAME } from "./safe-address";

export const BLOCKS = ["p", "h2", "h3", "ul", "ol", "li", "blockquote", "img", "table", "tr", "th", "td"] as const;
const INLINE = ["strong", "em", "u", "s", "code", "a", "br"] as const;

export type Tag = (typeof BLOCKS)[number] | (typeof INLINE)[number];

export type Attributes = Partial<Record<string, string>>;

const TAGS: readonly string[] = [...BLOCKS, ...INLINE];

/** In the order in which they are written. */
export const ATTRIBUTES: Partial<Record<string, readonly string[]>> = {
  a: ["href", "data-record"],
  ol: ["start"],
  img: ["data-media", "data-key", "data-seal", "width", "height", "alt", "src", "srcset", "sizes", "loading"],
  th: ["colspan", "rowspan"],
  td: ["colspan", "rowspan"],
};

/** These only group or style their content, which is kept without them. */
const WRAPPERS = ["div", "span"];
/** A table has one body. Which rows head it is told by their cells. */
export const ROW_GROUPS = ["thead", "tbody", "tfoot"];
const HARMLESS_ATTRIBUTE = /^(class|style|id|lang|dir|align|title|data-.*)$/;
/** Without its wrapper, such text would come to light. */
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;

export const MAX_SPAN = 100;
const ID = /^[1-9]\d{0,8}$/;

function strayAttribute(tag: string, attributes: Attributes): string | undefined {
  const names = Object.keys(attributes).filter((name) => tag !== "th" || name !== "scope");
  if (!WRAPPERS.includes(tag)) return names.find((name) => !ATTRIBUTES[tag]?.includes(name));
  return HIDING_STYLE.test(attributes.style ?? "") ? "style" : names.find((name) => !HARMLESS_ATTRIBUTE.test(name));
}

function linkProblem({ href = "", "data-record": record }: Attributes): Said | undefined {
  if (record !== undefined && !RECORD_NAME.test(record))
    return say("A link to a record must look like {example}.", { example: '<a data-record="pages/12">' });
  if ((record === undefined || href) && !isAllowedAddress(href))
    return say("A link must start with https://, http://, mailto:, tel:, / or #.");
  return undefined;
}

export function elementProblem(tag: string, attributes: Attributes): Said | undefined {
  if (![TAGS, WRAPPERS, ROW_GROUPS].some((known) => known.includes(tag)))
    return say("Formatted text cannot hold {element}. It can hold {choices}.", {
      element: `<${tag}>`,
      choices: TAGS.join(", "),
    });
  if (tag === "img" && !ID.test(attributes["data-media"] ?? ""))
    return say("An image must come from the media library, as in {example}.", {
      example: '<img data-media="7" alt="">',
    });
  const stray = strayAttribute(tag, attributes);
  if (stray) return say('{element} cannot have the attribute "{stray}".', { element: `<${tag}>`, stray });
  const spans = [attributes.colspan ?? "1", attributes.rowspan ?? "1"];
  if (spans.some((span) => !ID.test(span) || Number(span) > MAX_SPAN))
    return say("A cell can span from 1 to {max} columns or rows.", { max: MAX_SPAN });
  return tag === "a" ? linkProblem(attributes) : undefined;
}

export const HOLDS_BLOCKS: readonly string[] = ["li", "blockquote", "ul", "ol", "th", "td"];

const PARTS: Partial<Record<string, readonly string[]>> = { table: ["tr", ...ROW_GROUPS], tr: ["th", "td"] };

export const holdsOnlyParts = (tag: string | undefined): boolean => tag === "table" || tag === "tr";

/** `around` has the elements that it would be in, the outermost first. Text has no tag. */
export function placeProblem(tag: string | undefined, around: readonly string[]): Said | undefined {
  const parent = around.at(-1);
  const parts = PARTS[parent ?? ""];
  const isPart = Object.values(PARTS).some((some) => some?.includes(tag ?? ""));
  if (parts ? !parts.includes(tag ?? "") : isPart)
    return say("A table holds rows, a row holds cells, and all else in a table must be in a cell.");
  const outer = tag === "table" ? parent : around.find((name) => tag === "img" && name === "a");
  return outer === undefined
    ? undefined
    : say("{element} cannot be inside {outer}.", { element: `<${tag}>`, outer: `<${outer}>` });
}

/** Of the attributes that have passed: those that say something, each in its one spelling. */
export function keptAttributes(tag: string, given: Attributes): Attributes {
  const entries = (ATTRIBUTES[tag] ?? []).flatMap((name) => {
    const value = name === "start" ? String(parseInt(given.start ?? "", 10) || "") : (given[name] ?? "");
    const isDefault = name.endsWith("span") && value === "1";
    return name === "alt" || (value && !isDefault) ? [[name, value]] : [];
  });
  return Object.fromEntries(entries) as Attributes;
}
