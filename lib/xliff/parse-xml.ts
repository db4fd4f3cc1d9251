import { DOMParser, type Element, type Node } from "@xmldom/xmldom";
import { say } from "../errors/say";

export const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;

/** The children, or those of one name in any namespace. */
export const elementsIn = (parent: Element, name?: string): Element[] =>
  [...parent.childNodes].filter(isElement).filter((child) => !name || child.localName === name);

/** Refuses entities, so that a file can neither name other files nor multiply itself. */
export function parseXml(text: string, fail: (line: number | undefined, problem: string) => Error): Element | null {
  if (/<!DOCTYPE[^>]*\[|<!ENTITY/.test(text))
    throw fail(undefined, say("The file declares entities, which XLIFF has no need of."));
  let fault: Error | undefined;
  const onError = (_level: string, message: string, { locator }: { locator?: { lineNumber?: number } }): void => {
    // The bytes have been checked by now, so this character is one that the text itself holds.
    if (message.startsWith("Unicode replacement character")) return;
    fault ??= fail(
      locator?.lineNumber,
      say("This is not well-formed XML: {reason}.", { reason: message.split("\n")[0] }),
    );
  };
  try {
    const parser = new DOMParser({ onError, normalizeLineEndings: (source) => source.replace(/\r\n?/g, "\n") });
    const { documentElement } = parser.parseFromString(text.trimStart(), "text/xml");
    if (!fault) return documentElement;
  } catch {
    // The parser has reported its reason above.
  }
  throw fault ?? fail(undefined, say("This is not XML."));
}
