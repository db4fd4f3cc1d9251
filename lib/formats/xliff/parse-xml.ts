import { SaxesParser } from "saxes";
import { type Said, say } from "../../base/errors/say";
import { MAX_XML_ATTRIBUTES, MAX_XML_DEPTH, MAX_XML_ELEMENTS } from "./limits";

export interface XmlElement {
  /** Without its namespace's prefix. */
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlNode[];
  line: number;
}

export type XmlNode = XmlElement | string;

export type Fail = (line: number | undefined, problem: Said, code?: "too-large") => Error;

export const isElement = (node: XmlNode): node is XmlElement => typeof node !== "string";

/** The children, or those of one name. */
export const elementsIn = (parent: XmlElement, name?: string): XmlElement[] =>
  parent.children.filter((child): child is XmlElement => isElement(child) && (!name || child.name === name));

/** The first of these that the element has, and that is not empty. */
export const attributeOf = (element: XmlElement | undefined, ...names: string[]): string | undefined =>
  names.map((name) => element?.attributes[name]).find(Boolean);

export const textIn = (node: XmlNode): string => (isElement(node) ? node.children.map(textIn).join("") : node);

/** Tools write these into texts, and they leave no doubt about what is meant. */
const HARMLESS = /^(disallowed character\.|the string "\]\]>")/;

/**
 * Refuses entities, so that a file can neither name other files nor multiply itself. An element that `take` accepts as it
 * closes is left out of the tree, and the count of elements begins anew.
 */
export function parseXml(text: string, fail: Fail, take?: (element: XmlElement) => boolean): XmlElement {
  const body = text.trimStart();
  const linesAbove = text.slice(0, text.length - body.length).split("\n").length - 1;
  const parser = new SaxesParser({ position: false, xmlns: false });
  const document: XmlElement = { name: "", attributes: {}, children: [], line: 0 };
  const open = [document];
  let [elements, attributes, line] = [0, 0, 0];

  function refuse(problem: Said): never {
    throw fail(linesAbove + parser.line, problem);
  }
  const beyond = (problem: Said): Error => fail(line, problem, "too-large");
  const add = (node: XmlNode): void => void open.at(-1)?.children.push(node);

  parser.on("error", ({ message }) => {
    if (!HARMLESS.test(message))
      refuse(say("This is not well-formed XML: {reason}.", { reason: message.slice(0, 200).replace(/\.$/, "") }));
  });
  parser.on("doctype", (declaration) => {
    if (declaration.includes("[")) refuse(say("The file declares entities, which this format has no need of."));
  });
  parser.on("opentagstart", () => {
    // The parser has read one character past the name, which may be a line break.
    [attributes, line] = [0, linesAbove + parser.line - Number(parser.column === 0)];
    if (open.length > MAX_XML_DEPTH)
      throw beyond(say("This is nested more than {limit} levels deep.", { limit: MAX_XML_DEPTH }));
    if (++elements > MAX_XML_ELEMENTS)
      throw beyond(say("The file has more than {limit} elements. Split it.", { limit: MAX_XML_ELEMENTS }));
  });
  parser.on("attribute", () => {
    if (++attributes > MAX_XML_ATTRIBUTES)
      throw beyond(say("This element has more than {limit} attributes.", { limit: MAX_XML_ATTRIBUTES }));
  });
  parser.on("opentag", (tag) => {
    const element = { name: tag.name.slice(tag.name.indexOf(":") + 1), attributes: tag.attributes, children: [], line };
    add(element);
    open.push(element);
  });
  parser.on("closetag", () => {
    const closed = open.pop();
    if (!closed || !take?.(closed)) return;
    open.at(-1)?.children.pop();
    elements = 0;
  });
  parser.on("text", add);
  parser.on("cdata", add);
  parser.write(body).close();
  return elementsIn(document)[0] ?? refuse(say("This is not XML."));
}
