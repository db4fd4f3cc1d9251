// XLIFF 1.2, the version that every agency's tools read.
import type { Element } from "@xmldom/xmldom";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import type { Inline } from "./inline-codes";
import { elementsIn, isElement, parseXml } from "./parse-xml";

export interface Unit {
  id: string;
  source: Inline[];
  target?: Inline[];
  state?: string;
  notes?: string[];
  maxLength?: number;
  /** Where it was read. */
  line?: number;
}

export interface XliffFile {
  original: string;
  sourceLocale: string;
  targetLocale: string;
  units: Unit[];
}

const MAX_DEPTH = 60;

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** A parser would turn the other line breaks into plain ones. */
const escape = (text: string): string =>
  text
    .replace(/[\u0000-\u0008\u000B\u000C\u000E-\u001F\uFFFE\uFFFF]/g, " ")
    .replace(/[&<>"\r\u0085\u2028\u2029]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);

function writeInline(parts: readonly Inline[]): string {
  const write = (part: Inline): string => {
    if (typeof part === "string") return escape(part);
    const attributes = `id="${part.id}" ctype="${part.kind}"`;
    return part.children ? `<g ${attributes}>${writeInline(part.children)}</g>` : `<x ${attributes}/>`;
  };
  return parts.map(write).join("");
}

function writeUnit({ id, source, target, state, notes = [], maxLength }: Unit): string[] {
  const limit = maxLength ? ` maxwidth="${maxLength}" size-unit="char"` : "";
  const inner = [
    `<source>${writeInline(source)}</source>`,
    ...(target ? [`<target state="${state}">${writeInline(target)}</target>`] : []),
    ...notes.map((note) => `<note>${escape(note)}</note>`),
  ];
  return [
    `      <trans-unit id="${escape(id)}" xml:space="preserve"${limit}>`,
    ...inner.map((line) => `        ${line}`),
    "      </trans-unit>",
  ];
}

export function writeXliff(files: readonly XliffFile[]): string {
  const body = files.flatMap(({ original, sourceLocale, targetLocale, units }) => [
    `  <file original="${escape(original)}" source-language="${sourceLocale}" target-language="${targetLocale}" datatype="plaintext">`,
    ...["    <body>", ...units.flatMap(writeUnit), "    </body>", "  </file>"],
  ]);
  const root = '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">';
  return ['<?xml version="1.0" encoding="UTF-8"?>', root, ...body, "</xliff>", ""].join("\n");
}

export function xliffError(line: number | undefined, problem: string): AlmanacError {
  return new AlmanacError(
    "invalid",
    line
      ? say("Nothing was imported. Line {line}: {problem}", { line, problem })
      : say("Nothing was imported. {problem}", { problem }),
  );
}

const childNamed = (parent: Element, name: string): Element | undefined => elementsIn(parent, name)[0];

function readInline(parent: Element, depth = 0): Inline[] {
  if (depth > MAX_DEPTH) throw xliffError(parent.lineNumber, say("The formatting is nested too deeply."));
  return [...parent.childNodes].flatMap((node): Inline[] => {
    if (!isElement(node))
      return node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE
        ? [node.nodeValue ?? ""]
        : [];
    const code = { id: node.getAttribute("id") ?? "", kind: node.getAttribute("ctype") ?? "" };
    // Tools mark their own segments and comments with <mrk>.
    if (node.localName === "mrk") return readInline(node, depth + 1);
    if (node.localName === "g") return [{ ...code, children: readInline(node, depth + 1) }];
    if (node.localName === "x") return [code];
    throw xliffError(
      node.lineNumber,
      say("{element} was not in the export. Only its g and x elements can carry formatting.", {
        element: `<${node.tagName}>`,
      }),
    );
  });
}

function readUnit(unit: Element): Unit {
  const [source, target] = [childNamed(unit, "source"), childNamed(unit, "target")];
  return {
    id: unit.getAttribute("id") ?? "",
    source: source ? readInline(source) : [],
    target: target && readInline(target),
    state: target?.getAttribute("state") ?? undefined,
    line: unit.lineNumber,
  };
}

export function readXliff(text: string): XliffFile[] {
  const root = parseXml(text, xliffError);
  if (root?.localName !== "xliff") throw xliffError(root?.lineNumber, say("This is not an XLIFF file."));
  const version = root.getAttribute("version");
  if (!version?.startsWith("1."))
    throw xliffError(
      root.lineNumber,
      say("This is XLIFF {version}. Send back the file as it was exported, in XLIFF 1.2.", { version: version ?? "?" }),
    );
  return [...root.getElementsByTagNameNS("*", "file")].map((file) => ({
    original: file.getAttribute("original") ?? "",
    sourceLocale: file.getAttribute("source-language") ?? "",
    targetLocale: file.getAttribute("target-language") ?? "",
    units: [...file.getElementsByTagNameNS("*", "trans-unit")].map(readUnit),
  }));
}
