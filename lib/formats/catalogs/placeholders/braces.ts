import { argument } from "../icu/parts";
import { type NumberLook, numberStyle } from "./number-style";
import { escapeRule, type Rule } from "./scan";

const DOUBLED_BRACES = [escapeRule(/\{\{/y, "{"), escapeRule(/\}\}/y, "}")];

/** `undefined` for a specification that ICU cannot follow, such as one that pads with spaces. */
function pythonLook(specification: string): NumberLook | undefined {
  const match = /^(\+?)(?:0(\d+)(?=d))?(,?)(?:(?:\.(\d+))?([f%])|([dns]?))$/.exec(specification);
  if (!match) return undefined;
  const [, sign, digits, comma, decimals = 6, fraction, whole] = match;
  return {
    decimals: fraction ? Number(decimals) : undefined,
    digits: Number(digits ?? 0),
    isGrouped: Boolean(comma) || whole === "n",
    isSigned: Boolean(sign),
    isPercent: fraction === "%",
  };
}

function dotNetLook(specification: string): NumberLook | undefined {
  if (!specification) return {};
  const [, letter, size] = /^:([DFNP])(\d*)$/.exec(specification.toUpperCase()) ?? [];
  if (!letter) return undefined;
  if (letter === "D") return { digits: Number(size) };
  return { decimals: Number(size || 2), isGrouped: letter !== "F", isPercent: letter === "P" };
}

/** Python's `str.format`, which Rust follows. */
export const PYTHON_BRACE_RULES: Rule[] = [
  ...DOUBLED_BRACES,
  {
    pattern: /\{([\p{L}\p{N}_.[\]]{0,200})(![rsa])?(?::((?:[^{}]|\{\w*\}){0,50}))?\}/uy,
    read([source, name, conversion = "!s", specification = ""], position) {
      const look = pythonLook(specification);
      const lost = look && conversion === "!s" ? undefined : source;
      return argument(name || position.next++, { style: look && numberStyle(look), lost });
    },
  },
];

export const DOT_NET_RULES: Rule[] = [
  ...DOUBLED_BRACES,
  {
    pattern: /\{(\d{1,3})([,:][^{}]{0,50})?\}/y,
    read([source, index, specification = ""]) {
      const look = dotNetLook(specification);
      return argument(Number(index), { style: look && numberStyle(look), lost: look ? undefined : source });
    },
  },
];

const named = (pattern: RegExp): Rule => ({ pattern, read: ([, name, bare]) => argument(name ?? bare ?? "") });

export const NUMBER_IN_BRACES = named(/\{(\d{1,3})\}/y);
export const NAME_IN_BRACES = named(/\{(\w{1,200})\}/y);
export const NAME_IN_DOUBLE_BRACES = named(/\{\{ *([\w.-]{1,200}) *\}\}/y);
export const NAME_AFTER_PERCENT = named(/%\{([\w.|-]{1,200})\}/y);
export const SHELL_VARIABLE = named(/\$(?:\{(\w{1,200})\}|([a-zA-Z_]\w*))/y);
