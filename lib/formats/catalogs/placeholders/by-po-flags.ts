import { icuProblem, keepIcu } from "../icu/keep-icu";
import { keptLiteral, type Part } from "../icu/parts";
import {
  DOT_NET_RULES,
  NAME_AFTER_PERCENT,
  NAME_IN_BRACES,
  NAME_IN_DOUBLE_BRACES,
  PYTHON_BRACE_RULES,
  SHELL_VARIABLE,
} from "./braces";
import { readJava } from "./java";
import { BOOST_RULES, looksLikePrintf, printfRules, QT_RULES } from "./printf";
import { type Rule, scan } from "./scan";

const C = printfRules("c");
const C_LIKE = ["c", "objc", "javascript", "perl", "awk", "lua", "tcl", "d", "ocaml", "gcc-internal", "object-pascal"];

const RULES = new Map<string, Rule[]>([
  ...C_LIKE.map((language): [string, Rule[]] => [language, C]),
  ["python", printfRules("python")],
  ["php", printfRules("php")],
  ["go", printfRules("go")],
  ["java-printf", printfRules("java")],
  ["ruby", [NAME_AFTER_PERCENT, ...printfRules("ruby")]],
  ["elixir", [NAME_AFTER_PERCENT]],
  ["python-brace", PYTHON_BRACE_RULES],
  ["rust", PYTHON_BRACE_RULES],
  ["c++", PYTHON_BRACE_RULES],
  ["csharp", DOT_NET_RULES],
  ["perl-brace", [NAME_IN_BRACES]],
  ["sh", [SHELL_VARIABLE]],
  ["boost", BOOST_RULES],
  ...["qt", "qt-plural", "kde", "kde-kuit", "ycp", "smalltalk"].map((language): [string, Rule[]] => [
    language,
    QT_RULES,
  ]),
]);

const UNFLAGGED_BRACES: Rule = { pattern: /\{\w{1,200}\}/y, read: ([source]) => keptLiteral(source) };

/** The languages that an entry's flags name: `c` for `c-format`. */
export const flaggedLanguages = (flags: readonly string[]): string[] =>
  flags.flatMap((flag) => /^(?!no-|impossible-)(?:possible-)?(.+)-format$/.exec(flag)?.[1] ?? []);

/** Many tools write no flags. Then the source text shows the syntax. */
function guessRules(source: string, fileHasFlags: boolean): Rule[] {
  if (/%\(\w+\)[-\d.]*[sdfr]/.test(source)) return RULES.get("python") ?? [];
  const percents = looksLikePrintf(source) ? C : [];
  // Where xgettext has set flags, it has also looked at these braces, and found no placeholder.
  return fileHasFlags
    ? [...percents, NAME_AFTER_PERCENT, UNFLAGGED_BRACES]
    : [...percents, NAME_AFTER_PERCENT, NAME_IN_DOUBLE_BRACES, NAME_IN_BRACES];
}

interface FlaggedEntry {
  flags: readonly string[];
  /** The msgid, with its plural. */
  source: string;
  fileHasFlags: boolean;
  locale: string;
}

export function readByFlags(text: string, { flags, source, fileHasFlags, locale }: FlaggedEntry): Part[] {
  const languages = flaggedLanguages(flags);
  if (languages.includes("icu")) return keepIcu(text);
  if (languages.includes("java")) return readJava(text, locale);
  if (languages.length > 0) {
    const rules = languages.flatMap((language) => RULES.get(language) ?? []);
    return rules.length > 0 || !text ? scan(text, rules) : keptLiteral(text);
  }
  if (flags.some((flag) => /^no-.+-format$/.test(flag))) return scan(text, []);
  if (/\{\w+, *(plural|select|selectordinal),/.test(text) && !icuProblem(text)) return keepIcu(text);
  return scan(text, guessRules(source, fileHasFlags));
}
