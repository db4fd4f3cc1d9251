import { say } from "../../../base/errors/say";
import { MAX_DEPTH, MAX_TEXT_LENGTH, MAX_TOTAL_LENGTH } from "../limits";
import { tooDeep, tooLong } from "../problems";
import type { Draft } from "../reading";
import { type Choice, isArgument, isChoice, mapBranches, note, type Part, type Reference } from "./parts";

type Values = ReadonlyMap<string, Part[]>;

/** What following a reference or copying a part counts for, so that empty ones cannot multiply without end either. */
const LEAST_LENGTH = 10;

function branchFor({ kind, branches }: Choice, value: string, locale: string): Part[] {
  const type = kind === "selectordinal" ? "ordinal" : "cardinal";
  const selectors =
    kind === "select" ? [value] : [`=${value}`, new Intl.PluralRules(locale, { type }).select(Number(value))];
  return [...selectors, "other"].map((selector) => branches.get(selector)).find(Boolean) ?? [];
}

/** Puts in the values that a reference passes. A choice on a constant is made here and now. */
function bind(parts: Part[], values: Values, locale: string): Part[] {
  return parts.flatMap((part): Part[] => {
    if (!isArgument(part) && !isChoice(part)) return [part];
    const [value, ...rest] = values.get(part.name) ?? [];
    if (isArgument(part)) return isArgument(value) ? [{ ...part, name: value.name }, ...rest] : [value ?? part];
    if (typeof value === "string") return bind(branchFor(part, value, locale), values, locale);
    return [
      {
        ...mapBranches(part, (inner) => bind(inner, values, locale)),
        name: isArgument(value) ? value.name : part.name,
      },
    ];
  });
}

/** Copies in the messages that a text refers to, so that the result is plain ICU, which any tool reads. */
export function referenceResolver(drafts: ReadonlyMap<string, Draft>, locale: string): (draft: Draft) => Part[] {
  let copiedInAll = 0;
  return ({ key, parts, line }) => {
    let copied = 0;

    function follow({ keys, values, source }: Reference, trail: string[]): Part[] {
      const target = keys.map((name) => drafts.get(name)).find(Boolean);
      if (!target || trail.includes(target.key))
        return [source, note(say("{source} leads to no text in this file, and was kept as literal text.", { source }))];
      if (trail.length > MAX_DEPTH) throw tooDeep(line);
      const inner = resolve(target.parts, [...trail, target.key]);
      return [
        ...(values ? bind(inner, values, locale) : inner),
        note(say("{source} was replaced by the text that it refers to.", { source })),
      ];
    }

    function resolve(inner: Part[], trail: string[]): Part[] {
      return inner.flatMap((part): Part[] => {
        const length = trail.length === 1 ? 0 : Math.max(LEAST_LENGTH, typeof part === "string" ? part.length : 0);
        if ((copied += length) > MAX_TEXT_LENGTH) throw tooLong(line, MAX_TEXT_LENGTH);
        if ((copiedInAll += length) > MAX_TOTAL_LENGTH) throw tooLong(line, MAX_TOTAL_LENGTH);
        if (isChoice(part)) return [mapBranches(part, (branch) => resolve(branch, trail))];
        return typeof part === "object" && part.kind === "reference" ? follow(part, trail) : [part];
      });
    }

    return resolve(parts, [key]);
  };
}
