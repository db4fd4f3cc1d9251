// Word writes a list as paragraphs, each with its level in its style and its bullet as text. Google Docs and Word on the
// web write items that say their level, but do not stand at it. All become lists inside lists.
import { hasText, styleOf, withStyle } from "./dom";

interface Entry {
  /** Items of one list have the same. */
  list: string;
  level: number;
  /** Its number, in a list that has numbers. */
  number: number | undefined;
}

type Entries = Map<Element, Entry>;

/** `1.`, `2.3`, `a)` or `(iv)`. Word's bullets are letters in a font of symbols, such as `o`, but have no mark after them. */
const NUMBERING = /\p{N}|\p{L}[.)、．）]/u;

const isComment = (node: Node, text: string): boolean => node instanceof Comment && node.data.includes(text);

/** Takes the bullet or the number out of a paragraph, and gives it. */
function takeMarker(paragraph: Element): string {
  const nodes = [...paragraph.childNodes];
  const from = nodes.findIndex((node) => isComment(node, "supportLists"));
  const to = nodes.findIndex((node, at) => at > from && isComment(node, "endif"));
  const parts = from >= 0 && to > from ? nodes.slice(from + 1, to) : withStyle(paragraph, /mso-list:ignore/);
  for (const part of parts) part.remove();
  return parts.map((part) => part.textContent).join("");
}

function readWordItems(content: DocumentFragment, entries: Entries): void {
  for (const paragraph of content.querySelectorAll("p[style]")) {
    const [, list, level] = /mso-list:(l\d+)level(\d+)/.exec(styleOf(paragraph)) ?? [];
    if (!list) continue;
    const marker = takeMarker(paragraph);
    const item = content.ownerDocument.createElement("li");
    paragraph.replaceWith(item);
    item.append(paragraph);
    const number = NUMBERING.test(marker) ? Number(/(\d+)\D*$/.exec(marker)?.[1] ?? 1) : undefined;
    entries.set(item, { list, level: Number(level), number });
  }
}

function readLevelledItems(content: DocumentFragment, entries: Entries): void {
  const outermost = [...content.querySelectorAll("ul, ol")].filter((list) => !list.parentElement?.closest("ul, ol"));
  for (const [position, list] of outermost.entries()) {
    const items = [...list.querySelectorAll("li")];
    const levels = items.map((item) => Number(item.dataset.ariaLevel ?? item.getAttribute("aria-level")));
    if (items.length === 0 || !levels.every((level) => level > 0)) continue;
    for (const [at, item] of items.entries()) {
      const { parentElement: parent } = item;
      const number = parent?.matches("ol") ? Number(parent.getAttribute("start")) || 1 : undefined;
      entries.set(item, { list: item.dataset.listid ?? `#${position}`, level: levels[at] ?? 1, number });
    }
    // Word on the web puts each item into a list of its own, and that into a `div`.
    const { parentElement: wrapper } = list;
    (wrapper?.matches(".ListContainerWrapper") && wrapper.children.length === 1 ? wrapper : list).replaceWith(...items);
    for (const item of items) for (const emptied of item.querySelectorAll("ul, ol")) emptied.remove();
  }
}

/** The item that follows directly, if any. */
function nextItem(item: Element, entries: Entries): Element | undefined {
  let node = item.nextSibling;
  while (node && !(node instanceof Element) && (node instanceof Comment || !hasText(node))) node = node.nextSibling;
  return node instanceof Element && entries.has(node) ? node : undefined;
}

/** Puts a run of items into lists, and takes them out of `entries`. */
function nest(first: Element, entries: Entries): void {
  const place = first.ownerDocument.createComment("");
  first.before(place);
  const open: (Entry & { element: Element })[] = [];
  for (let item: Element | undefined = first; item;) {
    const [entry, next]: [Entry, Element | undefined] = [entries.get(item) as Entry, nextItem(item, entries)];
    const isOther = (last: Entry): boolean =>
      last.list !== entry.list || (last.number === undefined) !== (entry.number === undefined);
    const ends = (last?: Entry): boolean =>
      last !== undefined && (last.level > entry.level || (last.level === entry.level && isOther(last)));
    while (ends(open.at(-1))) open.pop();
    if (open.at(-1)?.level !== entry.level) {
      const element = item.ownerDocument.createElement(entry.number === undefined ? "ul" : "ol");
      if ((entry.number ?? 1) > 1) element.setAttribute("start", String(entry.number));
      const parent = open.at(-1)?.element.lastElementChild;
      if (parent) parent.append(element);
      else place.before(element);
      open.push({ ...entry, element });
    }
    open.at(-1)?.element.append(item);
    entries.delete(item);
    item = next;
  }
  place.remove();
}

export function rebuildLists(content: DocumentFragment): void {
  const entries: Entries = new Map();
  readLevelledItems(content, entries);
  readWordItems(content, entries);
  for (const item of content.querySelectorAll("li")) if (entries.has(item)) nest(item, entries);
}
