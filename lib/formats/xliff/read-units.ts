// The units of XLIFF 1.2 and 2.x, without what translation tools add for their own work: segments, comments and
// tracked changes. Content and catalogs each give the remaining codes their meaning.
import { say } from "../../base/errors/say";
import { MAX_UNIT_ELEMENTS } from "./limits";
import { attributeOf, elementsIn, type Fail, isElement, parseXml, type XmlElement, type XmlNode } from "./parse-xml";

export interface ReadUnit {
  element: XmlElement;
  source: XmlNode[];
  target?: XmlNode[];
  /** One of its segments has not been translated. */
  isPartial: boolean;
  state?: string;
}

export interface ReadFile {
  element: XmlElement;
  sourceLocale?: string;
  targetLocale?: string;
  units: ReadUnit[];
}

/** What these hold is the code of the original format or of the tool, and no text. */
const NATIVE_CODES = ["bpt", "ept", "it", "ph"];
const MARKS = ["mrk", "sm", "em", "ins"];

/** Trados says it in `mtype`, memoQ in an attribute of its own, and XLIFF 2 in `type`. */
const isDeletion = ({ name, attributes }: XmlElement): boolean =>
  name === "del" ||
  (MARKS.includes(name) &&
    Object.entries(attributes).some(
      ([key, value = ""]) => /^(mtype|type|\w+:tctype)$/.test(key) && /(^|[-:_])(del|deleted?|deletion)$/i.test(value),
    ));

/** With every tracked change accepted. `deleting` holds the deletions that an `<sm/>` has begun and no `<em/>` ended. */
function accepted(nodes: readonly XmlNode[], deleting = new Set<string | undefined>()): XmlNode[] {
  return nodes.flatMap((node): XmlNode | XmlNode[] => {
    if (!isElement(node)) return deleting.size > 0 ? [] : node;
    if (node.name === "sm" && isDeletion(node)) deleting.add(node.attributes.id);
    if (node.name === "em") deleting.delete(node.attributes.startRef);
    if (isDeletion(node)) return [];
    const isDropped = deleting.size > 0 || MARKS.includes(node.name);
    const children = accepted(node.children, deleting);
    return isDropped ? children : { ...node, children };
  });
}

const hasWords = (nodes: readonly XmlNode[]): boolean =>
  nodes.some((node) => (isElement(node) ? !NATIVE_CODES.includes(node.name) && hasWords(node.children) : node.trim()));

const countElements = (nodes: readonly XmlNode[]): number =>
  nodes.reduce((sum, node) => (isElement(node) ? sum + 1 + countElements(node.children) : sum), 0);

const countPlaceholders = (nodes: readonly XmlNode[]): number =>
  nodes.filter((node) => isElement(node) && (node.name === "x" || node.name === "ph")).length;

/** Tools copy a segment's codes into its target before anyone has translated it. */
const isAnswered = (target: readonly XmlNode[], source: readonly XmlNode[] = []): boolean =>
  hasWords(target) || countPlaceholders(target) > countPlaceholders(source);

function segmentsIn(parent: XmlElement | undefined, found: XmlElement[] = []): XmlElement[] {
  for (const child of parent ? elementsIn(parent) : []) {
    if (child.name === "mrk" && child.attributes.mtype === "seg") found.push(child);
    else if (!isDeletion(child)) segmentsIn(child, found);
  }
  return found;
}

const childOf = (parent: XmlElement, name: string): XmlElement | undefined => elementsIn(parent, name)[0];
const contentOf = (element: XmlElement | undefined): XmlNode[] => accepted(element?.children ?? []);

/** Merging two segments leaves the second one empty on both sides, so the source tells where words are due. */
function lacksSegment(unit: XmlElement, target: XmlElement | undefined): boolean {
  const [sources, targets] = [segmentsIn(childOf(unit, "seg-source")), segmentsIn(target)];
  if (targets.length === 0 || Math.max(sources.length, targets.length) === 1) return false;
  if (sources.length === 0) return targets.some((mark) => !isAnswered(contentOf(mark)));
  const answers = new Map(targets.map((mark) => [mark.attributes.mid, contentOf(mark)]));
  return sources.some((mark) => {
    const source = contentOf(mark);
    return hasWords(source) && !isAnswered(answers.get(mark.attributes.mid) ?? [], source);
  });
}

function readVersion1(element: XmlElement): ReadUnit {
  const target = childOf(element, "target");
  return {
    element,
    source: contentOf(childOf(element, "source")),
    target: target && contentOf(target),
    isPartial: lacksSegment(element, target),
    state: attributeOf(target, "state"),
  };
}

function readVersion2(element: XmlElement): ReadUnit {
  const [inSources, inTargets] = [new Set<string | undefined>(), new Set<string | undefined>()];
  const pieces = elementsIn(element)
    .filter(({ name }) => name === "segment" || name === "ignorable")
    .map((piece, at) => {
      const target = childOf(piece, "target");
      return {
        isSegment: piece.name === "segment",
        state: attributeOf(piece, "state"),
        order: Number(attributeOf(target, "order") ?? at + 1),
        source: accepted(childOf(piece, "source")?.children ?? [], inSources),
        target: target && accepted(target.children, inTargets),
      };
    });
  const due = pieces.filter(({ isSegment, source }) => isSegment && hasWords(source));
  const states = pieces.flatMap(({ state }) => state ?? []);
  return {
    element,
    source: pieces.flatMap(({ source }) => source),
    // What needs no target, such as the space between two sentences, stays as it is in the source.
    target: pieces.some(({ isSegment, target }) => isSegment && target)
      ? pieces.toSorted((a, b) => a.order - b.order).flatMap(({ source, target }) => target ?? source)
      : undefined,
    isPartial: due.some(({ source, target }) => !target || (due.length > 1 && !isAnswered(target, source))),
    state: states.includes("initial") ? "initial" : states[0],
  };
}

function unitsIn(parent: XmlElement, fail: Fail, units: ReadUnit[] = []): ReadUnit[] {
  for (const child of elementsIn(parent)) {
    if (child.name === "body" || child.name === "group") unitsIn(child, fail, units);
    if (child.name !== "trans-unit" && child.name !== "unit") continue;
    if (countElements(child.children) > MAX_UNIT_ELEMENTS)
      throw fail(
        child.line,
        say("This unit has more than {limit} elements.", { limit: MAX_UNIT_ELEMENTS }),
        "too-large",
      );
    const unit = child.name === "unit" ? readVersion2(child) : readVersion1(child);
    units.push(unit.isPartial && unit.target ? { ...unit, target: [] } : unit);
  }
  return units;
}

/** A unit that is only partly translated has an empty target. */
export function readUnits(text: string, fail: Fail): ReadFile[] {
  const root = parseXml(text, fail);
  if (root.name !== "xliff") throw fail(root.line, say("This is not an XLIFF file."));
  const version = attributeOf(root, "version") ?? "1.2";
  if (!/^[12]\b/.test(version))
    throw fail(root.line, say("This is XLIFF {version}. Save it as XLIFF 1.2 or 2.", { version }));
  return elementsIn(root, "file").map((element) => ({
    element,
    sourceLocale: attributeOf(element, "source-language") ?? attributeOf(root, "srcLang"),
    targetLocale: attributeOf(element, "target-language") ?? attributeOf(root, "trgLang"),
    units: unitsIn(element, fail),
  }));
}

/** The character that XLIFF 2 writes as `<cp hex="0007"/>`. */
export function characterOf({ attributes }: XmlElement): string {
  const code = parseInt(attributes.hex ?? "", 16);
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\uFFFD";
}
