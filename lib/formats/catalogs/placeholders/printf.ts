import { argument, keptLiteral, type Part } from "../icu/parts";
import { numberStyle } from "./number-style";
import { escapeRule, type Position, type Rule } from "./scan";

export type PrintfFlavour = "c" | "python" | "go" | "php" | "java" | "ruby";

type Fields = Partial<Record<"name" | "index" | "flags" | "width" | "precision" | "verb", string>>;

const INDEX = String.raw`(?:(?<index>[1-9]\d?)\$)?`;
const SIZE = String.raw`(?<width>\d{1,4}|\*(?:\d{1,2}\$)?)?(?:\.(?<precision>\d{0,4}|\*(?:\d{1,2}\$)?))?`;
const flags = (one: string): string => `(?<flags>(?:${one}){0,6})`;

const SPECIFICATIONS: Record<PrintfFlavour, string> = {
  c: `${INDEX}${flags("[-+ #0'I]")}${SIZE}(?:hh|ll|[hlLqjzZt])?(?<verb>[diouxXeEfFgGaAcCsSpm@]|<PRI[diouxX]\\w{1,12}>)`,
  python: `(?:\\((?<name>[^()]{1,200})\\))?${flags("[-+ #0]")}${SIZE}[hlL]?(?<verb>[diouxXeEfFgGcrsa])`,
  // A space is a flag in Go too, but these files have no marks to tell `% d` from the `50% d'entre eux` of prose.
  go: `${flags("[-+#0]")}${SIZE}(?:\\[(?<index>[1-9]\\d?)\\])?(?<verb>[vTtbcdoOqxXUeEfFgGspw])`,
  php: `${INDEX}${flags("[-+ 0]|'.")}${SIZE}(?<verb>[bcdeEfFgGhHosuxX])`,
  java: `${INDEX}${flags("[-+ #0,(<]")}${SIZE}(?<verb>[tT][a-zA-Z]|[bBhHsScCdoxXeEfgGaAn])`,
  ruby: `${INDEX}(?:<(?<name>\\w{1,200})>)?${flags("[-+ #0]")}${SIZE}(?<verb>[bBdiouxXeEfgGaAcps])`,
};

/** `%s` or `%[1]d` as a programmer writes it, and not `50%sale`, `%d0%B0` or a date pattern. */
export const looksLikePrintf = (text: string): boolean =>
  /(?<![\d%])%(?:\[\d+\]|\d+\$)?[-+#]?\d{0,2}(?:\.\d+)?l{0,2}[sdvqf@](?![a-zA-Z\d])/.test(text) &&
  !/%-?[YymBHM](?![a-zA-Z])/.test(text);

function readSpecification(source: string, fields: Fields, position: Position): Part[] {
  const { name, index, flags = "", width = "", precision, verb: written = "" } = fields;
  const verb = written.startsWith("<PRI") ? written.charAt(4) : written;
  if (verb === "n") return ["\n"];
  if (verb === "m") return keptLiteral(source);
  // A star takes the width from an argument of its own.
  position.next += [width, precision].filter((size) => size === "*").length;
  if (index) position.next = Number(index) - 1;
  if (flags.includes("<")) position.next = Math.max(0, position.next - 1);
  const wanted = name ?? position.next++;

  const [isInteger, isFloat] = [/^[diu]$/.test(verb), /^[fF]$/.test(verb)];
  const hasStar = source.includes("*");
  const isZeroPadded = isInteger && flags.includes("0") && !hasStar;
  const style =
    isInteger || isFloat
      ? numberStyle({
          decimals: isFloat && !precision?.includes("*") ? Number(precision ?? 6) : undefined,
          digits: isInteger ? Number(precision ?? (isZeroPadded ? width : 0)) : 0,
          isGrouped: /(,|')$/.test(flags),
          isSigned: flags.includes("+"),
        })
      : undefined;
  const isPlain = isInteger || isFloat || (/^[svwq@]$/.test(verb) && precision === undefined);
  const isFaithful = isPlain && !hasStar && (!width || isZeroPadded);
  const parts = argument(wanted, { style, lost: isFaithful ? undefined : source });
  return verb === "q" ? ['"', ...parts, '"'] : parts;
}

const PERCENT_SIGN = escapeRule(/%%/y, "%");

export function printfRules(flavour: PrintfFlavour): Rule[] {
  const read: Rule["read"] = (match, position) => {
    // In `50% de`, a space and a word follow the sign, which no programmer meant as a placeholder.
    const isProse = /^% [a-zA-Z]+$/.test(match[0]) && /\p{L}/u.test(match.input.charAt(match.index + match[0].length));
    return isProse ? undefined : readSpecification(match[0], match.groups ?? {}, position);
  };
  return [PERCENT_SIGN, { pattern: new RegExp(`%${SPECIFICATIONS[flavour]}`, "y"), read }];
}

/** Qt and KDE count from `%1`. */
export const QT_RULES: Rule[] = [
  {
    pattern: /%(L?)([1-9]\d?|n)/y,
    read: ([, isLocal, index]) =>
      argument(index === "n" ? "count" : Number(index) - 1, { style: isLocal ? "number" : undefined }),
  },
];

export const BOOST_RULES: Rule[] = [
  { pattern: /%([1-9]\d?)%/y, read: ([, index]) => argument(Number(index) - 1) },
  ...printfRules("c"),
];
