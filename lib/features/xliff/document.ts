// Written as XLIFF 1.2, the version that every agency's tools read. It may come back as version 2.
import { AlmanacError, type ErrorCode } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";
import { MAX_XML_DEPTH } from "../../formats/xliff/limits";
import { attributeOf, isElement, type XmlElement, type XmlNode } from "../../formats/xliff/parse-xml";
import { characterOf, readUnits } from "../../formats/xliff/read-units";
import type { Inline } from "./inline-codes";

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

export function xliffError(line: number | undefined, problem: Said, code: ErrorCode = "invalid"): AlmanacError {
  return new AlmanacError(
    code,
    line
      ? say("Nothing was imported. Line {line}: {problem}", { line, problem })
      : say("Nothing was imported. {problem}", { problem }),
  );
}

const unpaired = ({ name, line }: XmlElement): AlmanacError =>
  xliffError(line, say("{element} lacks its other half, or crosses other formatting.", { element: `<${name}>` }));

/** A tool may give a `<g>` back as two codes of its own. Only their ids count, never what they hold. */
function readInline(nodes: readonly XmlNode[]): Inline[] {
  const whole: Inline[] = [];
  const open: { start: XmlElement; children: Inline[] }[] = [];
  for (const node of nodes) {
    const parts = open.at(-1)?.children ?? whole;
    if (!isElement(node)) {
      parts.push(node);
      continue;
    }
    const code = { id: attributeOf(node, "id") ?? "", kind: attributeOf(node, "ctype") ?? "" };
    switch (node.name) {
      case "g":
      case "pc":
        parts.push({ ...code, children: readInline(node.children) });
        break;
      case "x":
      case "ph":
        parts.push(code);
        break;
      case "cp":
        parts.push(characterOf(node));
        break;
      case "bpt":
      case "bx":
      case "sc": {
        const children: Inline[] = [];
        parts.push({ ...code, children });
        if (open.push({ start: node, children }) > MAX_XML_DEPTH) throw unpaired(node);
        break;
      }
      case "ept":
      case "ex":
      case "ec": {
        const names = [attributeOf(open.at(-1)?.start, "rid"), attributeOf(open.pop()?.start, "id")];
        if (!names.includes(attributeOf(node, "rid", "startRef", "id") ?? "")) throw unpaired(node);
        break;
      }
      default:
        throw xliffError(
          node.line,
          say("{element} was not in the export. Only its g and x elements can carry formatting.", {
            element: `<${node.name}>`,
          }),
        );
    }
  }
  if (open[0]) throw unpaired(open[0].start);
  return whole;
}

export function readXliff(text: string): XliffFile[] {
  return readUnits(text, xliffError).map(({ element: file, sourceLocale = "", targetLocale = "", units }) => ({
    original: attributeOf(file, "original") ?? "",
    sourceLocale,
    targetLocale,
    units: units.map(({ element, source, target, state }) => ({
      id: attributeOf(element, "id") ?? "",
      source: readInline(source),
      target: target && readInline(target),
      state: state === "initial" ? "new" : state,
      line: element.line,
    })),
  }));
}
