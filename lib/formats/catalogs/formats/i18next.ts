// Plurals are sibling keys: `_one` and `_other` since version 4 of the format, `_plural` or `_0`, `_1`, `_2` before.
import { say } from "../../../base/errors/say";
import { countingCategories } from "../icu/fit-plural";
import { argumentsIn, note } from "../icu/parts";
import { type Form, plural, withExactZero } from "../icu/plural";
import { readI18nextText } from "../placeholders/i18next";
import type { Draft } from "../reading";
import { messagesIn, type TreeNode } from "../trees/tree";

/** By suffix. */
type Family = Map<string, Draft>;

const SUFFIXED = /^([^]+)_(zero|one|two|few|many|other|plural|\d)$/;
const GENDERED = /^([^]+)_(male|female|masculine|feminine|neuter|neutral)$/;

export function countPluralSuffixes(keys: ReadonlySet<string>): number {
  return [...keys].filter((key) => {
    const [, base = "", suffix] = SUFFIXED.exec(key) ?? [];
    return (suffix === "other" && keys.has(`${base}_one`)) || (suffix === "plural" && keys.has(base));
  }).length;
}

/** The drafts that make up a plural, by category. None if the suffixes are only words, as in `step_one` and `error_1`. */
function categorize(family: Family, bare: Draft | undefined, locale: string): [string, Draft][] {
  const members = [...family];
  const categories = countingCategories(locale);
  const hasCount = members.some(([, { parts }]) => argumentsIn(parts).includes("count"));
  const named = members.filter(([suffix]) => !/^(\d|plural)$/.test(suffix));
  const isOnlyForm = family.has("other") && !bare && categories.length === 1;
  const isSure = named.length > 1 && ["other", "few", "many"].some((suffix) => family.has(suffix));
  if (named.length > 0 && (hasCount || isSure || isOnlyForm)) {
    // i18next falls back to the bare key for a form that is missing.
    const missing = ["other", "one"].find((category) => !family.has(category));
    return bare && missing ? [...named, [missing, bare]] : named;
  }
  const several = family.get("plural");
  if (several && bare)
    return [
      ["one", bare],
      ["other", several],
    ];
  const numbered = categories.flatMap((category, index): [string, Draft][] => {
    const draft = family.get(String(index));
    return draft ? [[category, draft]] : [];
  });
  const last = numbered.at(-1);
  return hasCount && last && numbered.length === family.size ? [...numbered, ["other", last[1]]] : [];
}

export function readI18next(tree: TreeNode, locale: string): Draft[] {
  const drafts = [...messagesIn(tree)].map(({ key, node }): Draft => ({
    key,
    line: node.line,
    parts: readI18nextText(node.text ?? ""),
  }));
  const byKey = new Map(drafts.map((draft) => [draft.key, draft]));
  const families = new Map<string, Family>();
  for (const draft of drafts) {
    const [, base, suffix = ""] = SUFFIXED.exec(draft.key) ?? [];
    if (base) families.set(base, (families.get(base) ?? new Map<string, Draft>()).set(suffix, draft));
  }

  const absorbed = new Set<Draft>();
  const plurals = [...families].flatMap(([base, family]): Draft[] => {
    const members = categorize(family, byKey.get(base), locale);
    if (members.length === 0) return [];
    for (const [, draft] of members) absorbed.add(draft);
    const forms = members.map(([category, { parts }]): Form => [category, parts]);
    const line = members[0]?.[1].line;
    if (!base.endsWith("_ordinal")) return [{ key: base, line, parts: plural("count", withExactZero(forms, locale)) }];
    const short = base.slice(0, -"_ordinal".length);
    return [
      {
        key: byKey.has(short) || families.has(short) ? base : short,
        line,
        parts: plural("count", forms, "selectordinal"),
      },
    ];
  });

  // A context stays a key of its own: as a `select`, it would break every call that passes none.
  return [...drafts.filter((draft) => !absorbed.has(draft)), ...plurals].map((draft) => {
    const [, base = "", context] = GENDERED.exec(draft.key) ?? [];
    if (!byKey.has(base) && !families.has(base)) return draft;
    return {
      ...draft,
      parts: [...draft.parts, note(say("The context “{context}” is now part of the key.", { context }))],
    };
  });
}
