// Go's text/template, with the functions that QOR (`p`) and kataras (`tr`) add to it.
import { argument, isArgument, keptLiteral, type Part } from "../icu/parts";
import { type Form, isCategory, plural } from "../icu/plural";
import { printfRules } from "./printf";
import { type Rule, scan } from "./scan";

const STRING = String.raw`"(?:[^"\\]|\\.){0,2000}"|\x60[^\x60]{0,2000}\x60`;
const ACTION = new RegExp(
  String.raw`(?:(?<!\s)\s+(?=\{\{-\s))?\{\{(?:-\s)?((?:${STRING}|[^"\x60{}]){0,2000}?)(?:\s-\}\}\s*|\}\})`,
  "y",
);
const TOKEN = new RegExp(String.raw`${STRING}|[()|]|[^\s()|]+`, "g");
const ONLY_ESCAPES = /^(safe\w*|html|raw)$/;
const KEYWORD = /^(if|else|end|range|with|define|block|template|call)$/;
const PRINTF = printfRules("go");

function unquote(token: string | undefined): string | undefined {
  if (token?.startsWith("`")) return token.slice(1, -1);
  try {
    return token?.startsWith('"') ? (JSON.parse(token) as string) : undefined;
  } catch {
    return token?.slice(1, -1);
  }
}

function nameOf(token = ""): string | undefined {
  if (token === ".") return "0";
  if (/^\$[1-9]\d?$/.test(token)) return String(Number(token.slice(1)) - 1);
  return /^\$?\.([\p{L}\p{N}_.]+)$/u.exec(token)?.[1];
}

function valueOf(token: string): Part[] | undefined {
  const [name, text] = [nameOf(token), /^\d+$/.test(token) ? token : unquote(token)];
  return name ? argument(name) : text === undefined ? undefined : [text];
}

function valuesOf(tokens: string[]): Map<string, Part[]> | undefined {
  const values = tokens.map(valueOf);
  return values.every((value) => value !== undefined)
    ? new Map(values.map((value, at) => [String(at), value]))
    : undefined;
}

/** `p "Count" (one "…") (other "…")` */
function readPlural([subject, ...tokens]: string[]): Part[] | undefined {
  const forms: Form[] = [];
  for (let at = 0; at < tokens.length; at += 4) {
    const [open, category = "", quoted, close] = tokens.slice(at, at + 4);
    const text = unquote(quoted);
    if (open !== "(" || close !== ")" || !isCategory(category) || text === undefined) return undefined;
    forms.push([category, ["", ...scan(text, [GO_TEMPLATE])]]);
  }
  const written = unquote(subject) ?? subject;
  return forms.length > 0 ? plural(nameOf(written) ?? written ?? "count", forms) : undefined;
}

function readPrintf(format: string, values: Map<string, Part[]>): Part[] {
  return scan(format, PRINTF).flatMap((part) => {
    if (!isArgument(part)) return [part];
    return (values.get(part.name) ?? []).map((value) => (isArgument(value) ? { ...value, style: part.style } : value));
  });
}

function readAction(source: string, body: string): Part[] | undefined {
  if (/^\s*\/\*[^]*\*\/\s*$/.test(body)) return [];
  const tokens: string[] = body.match(TOKEN) ?? [];
  const [head = "", ...rest] = tokens;
  if (KEYWORD.test(head)) return undefined;
  if (rest.length === 0) return valueOf(head);
  if (head === "p") return readPlural(rest);
  const [first, values] = [unquote(rest[0]), valuesOf(rest.slice(1))];
  if (first !== undefined && values) {
    if (/^(tr|t|T|i18n)$/.test(head)) return [{ kind: "reference", keys: [first], values, source }];
    if (head === "printf") return readPrintf(first, values);
  }
  // Functions around a single value, as in `.Name | upper` and `upper .Name`.
  const [name, ...others] = tokens.flatMap((token) => nameOf(token) ?? []);
  if (!name || others.length > 0) return undefined;
  const isFaithful = tokens.every((token) => token === "|" || nameOf(token) || ONLY_ESCAPES.test(token));
  return argument(name, { lost: isFaithful ? undefined : source });
}

export const GO_TEMPLATE: Rule = {
  pattern: ACTION,
  read: ([source, body = ""]) => readAction(source, body) ?? keptLiteral(source),
};

const escapePattern = (text: string): string =>
  text.replace(/\W/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** go-i18n lets a message choose other delimiters, so that it can hold braces. */
export const goTemplateBetween = (left: string, right: string): Rule => ({
  ...GO_TEMPLATE,
  pattern: new RegExp(`${escapePattern(left)}([^]{0,2000}?)${escapePattern(right)}`, "y"),
});
