import type { Part } from "./parts";

// A tag is quoted whole, which reads better than its bracket alone.
const SYNTAX = String.raw`<[a-zA-Z/][^<>{}]*>|<(?=[a-zA-Z/])|[{}]`;

// Two quoted runs side by side would read as one with an apostrophe in it, so a run takes in all that touches it.
const needingQuotes = (syntax: string): RegExp => new RegExp(`(?:${syntax})(?:${syntax}|')*|'(?=['{}<>#|]|$)`, "g");
const IN_TEXT = needingQuotes(SYNTAX);
const IN_PLURAL = needingQuotes(`${SYNTAX}|#`);

/** ICU that renders as this very text. */
export function quoteIcu(text: string, isInPlural = false): string {
  return text.replace(isInPlural ? IN_PLURAL : IN_TEXT, (run) =>
    run === "'" ? "''" : `'${run.replaceAll("'", "''")}'`,
  );
}

export function toIcu(parts: readonly Part[], isInPlural = false): string {
  let icu = "";
  let text = "";
  const add = (syntax: string): void => {
    icu += quoteIcu(text, isInPlural) + syntax;
    text = "";
  };
  for (const part of parts) {
    if (typeof part === "string") text += part;
    else if (part.kind === "reference") text += part.source;
    else if (part.kind === "icu") add(part.text);
    else if (part.kind === "argument") add(part.style ? `{${part.name}, ${part.style}}` : `{${part.name}}`);
    else if (part.kind !== "note") {
      const branches = [...part.branches].map(
        ([selector, inner]) => `${selector} {${toIcu(inner, part.kind !== "select")}}`,
      );
      add(`{${part.name}, ${part.kind}, ${branches.join(" ")}}`);
    }
  }
  add("");
  return icu;
}
