import { argument, keptLiteral, type Part } from "../icu/parts";
import { DOLLAR_REFERENCE } from "./key-references";
import { numberStyle } from "./number-style";
import { type Rule, scan } from "./scan";

function styleOf(format: string): string | undefined {
  if (format === "number") return "number";
  if (format === "datetime") return "date";
  const currency = /^currency\((?:currency: *)?([A-Z]{3});?\)$/.exec(format)?.[1];
  if (currency) return `number, ::currency/${currency}`;
  const decimals = /^number\(minimumFractionDigits: *(\d+);?\)$/.exec(format)?.[1];
  return decimals ? numberStyle({ decimals: Number(decimals), isGrouped: true }) : undefined;
}

const INTERPOLATION: Rule = {
  pattern: /\{\{-?([^{},]{1,200})(?:,([^{}]{0,200}))?\}\}/y,
  read([source, name = "", format]) {
    if (!name.trim()) return undefined;
    const style = format && styleOf(format.trim());
    return argument(name.trim(), { style, lost: format && !style ? source : undefined });
  },
};

/** The options are JSON once their own placeholders are filled, and those may stand without quotes. */
function valuesOf(options: string): Map<string, Part[]> | undefined {
  try {
    const json = options.replaceAll("'", '"').replace(/:\s*(\{\{[^{}]*\}\})/g, ':"$1"');
    const values = Object.entries(JSON.parse(json) as object);
    return new Map(values.map(([name, value]) => [name, scan(String(value), [INTERPOLATION])]));
  } catch {
    return undefined;
  }
}

const NESTING: Rule = {
  pattern: /\$t\(([^(),]{1,500})(?:,([^()]{0,500}))?\)/y,
  read([source, written = "", options = "{}"]) {
    const values = valuesOf(options);
    if (!values || [...values.values()].some((parts) => parts.length > 1)) return keptLiteral(source);
    const key = written.trim().replace(/^(["'])(.*)\1$/, "$2");
    const [context] = values.get("context") ?? [];
    if (typeof context === "object") return keptLiteral(source);
    const names = [key, key.replace(":", "."), key.slice(key.indexOf(":") + 1)];
    const suffixes = [...(values.has("ordinal") ? ["_ordinal"] : []), ...(context ? [`_${context}`] : []), ""];
    return [
      { kind: "reference", keys: suffixes.flatMap((suffix) => names.map((name) => name + suffix)), values, source },
    ];
  },
};

export const readI18nextText = (text: string): Part[] => scan(text, [INTERPOLATION, NESTING, DOLLAR_REFERENCE]);
