// Whether the values that a market will get are still right: by what they replaced, and by the resource's own word.
import { unique } from "../../../base/collections/group-by";
import { isAlmanacError } from "../../../base/errors/almanac-error";
import { ownerOf } from "../../../model/inheritance/merge";
import { changedFields, tiedWith } from "../../../model/inheritance/ownership";
import { inheritedValues } from "../../../model/inheritance/shown-row";
import { marketOf } from "../../../model/localization/markets";
import { liveStack, startOf } from "../../../model/publishing/live-rule";
import type { Span } from "../../../model/publishing/reigns";
import { findField, reviveValues } from "../../../model/resources/fields-of";
import type { Validator } from "../../../model/types";
import { pickValues, type Row, type Values } from "../../../schema/row";
import { isOf, usualAt, usualIfLive } from "../../campaigns/part";
import type { Setting } from "../../campaigns/steer";
import { aheadOf, type Flaw, type Sight } from "./sight";

/** A partial row's fields whose replaced values have changed since. Texts that have are outdated translations. */
export function staleValues({ config, resource, now }: Setting, rows: readonly Row[], row: Row): Flaw[] {
  const market = marketOf(config, row.locale);
  const span = aheadOf(row, market, now);
  if (!row.ownFields || !row.replacedValues || span.start >= span.end) return [];
  const remembered = reviveValues(resource, pickValues(row.replacedValues, row.ownFields));
  const names = Object.keys(remembered).filter(
    (name) => !findField(resource, name)?.translated && !row.ownItems?.[name],
  );
  const usual = names.length > 0 && usualIfLive(rows, row, market, span.start);
  if (!usual) return [];

  return unique(names.map((name) => tiedWith(resource, name).join())).flatMap((tie): Flaw[] => {
    const fields = tie.split(",");
    const replaced = pickValues(remembered, fields);
    const isStill = (values: Values | undefined): boolean =>
      Boolean(values && changedFields(resource, values, replaced).length === 0);
    // A form remembers what the row inherits, which may be a campaign's value. That campaign's end changes nothing here.
    const wasInherited = (at: number): boolean => isStill(inheritedValues(config, resource, row, rows, at));
    if (isStill(usual) || wasInherited(now) || wasInherited(startOf(row, market))) return [];
    const values = { planned: pickValues(row, fields), usual: pickValues(usual, fields), replaced };
    return [{ kind: "replaced-value", severity: "warning", row, fields, values, locale: market.locale, ...span }];
  });
}

type Problem = [field: string, message: string];

/** A validator may refuse a write by throwing, which here is one more problem and no reason to show none. */
async function answerOf(validate: () => ReturnType<Validator>): Promise<Awaited<ReturnType<Validator>>> {
  try {
    return await validate();
  } catch (error) {
    if (!isAlmanacError(error)) throw error;
    return Object.fromEntries(error.issues.map(({ field, message }) => [field, message]));
  }
}

/** A whole row by itself was validated when it was written. */
async function problemsOf(
  sight: Sight,
  stack: readonly Row[],
  checked?: { usual?: Row; until: Date | null },
): Promise<Problem[]> {
  const { context, resource, market } = sight;
  const item = sight.merged(stack);
  if (!item) return [];
  const answers = [];
  for (const validate of stack.length > 1 ? resource.validators : [])
    answers.push(await answerOf(() => validate(item, context)));
  for (const check of checked ? resource.checks : [])
    answers.push(
      await check({ item, usual: checked?.usual, until: checked?.until ?? null, locale: market.locale, context }),
    );
  return answers.flatMap((answer) =>
    Object.entries(answer ?? {}).filter((entry): entry is Problem => Boolean(entry[1])),
  );
}

function failure(
  sight: Sight,
  [field, message]: Problem,
  row: Row,
  item: Values,
  usual: Values | undefined,
): Omit<Flaw, keyof Span> {
  const fields = [...tiedWith(sight.resource, field)];
  const values = usual && { planned: pickValues(item, fields), usual: pickValues(usual, fields) };
  return { kind: "check", severity: "error", row, fields, message, values, locale: sight.market.locale };
}

/** What the resource finds wrong with a stack because a version is in it. */
export async function failedChecks(
  sight: Sight,
  part: Row,
  stack: readonly Row[],
  span: Span,
  end: number,
): Promise<Flaw[]> {
  const { resource, rows, market } = sight;
  if (resource.validators.length + resource.checks.length === 0) return [];
  const checked = {
    usual: usualAt(rows, part, market, span.start),
    until: Number.isFinite(end) ? new Date(end) : null,
  };
  const flaws: Flaw[] = [];
  for (const problem of await problemsOf(sight, stack, checked)) {
    const owner = ownerOf(stack, problem[0]);
    const isOwn = owner && isOf(part, owner);
    if (!isOwn) {
      const without = liveStack(
        rows.filter((row) => !isOf(part, row)),
        market,
        span.start,
      );
      if ((await problemsOf(sight, without, checked)).some((other) => other.join() === problem.join())) continue;
    }
    flaws.push({ ...failure(sight, problem, isOwn ? owner : part, sight.merged(stack) ?? {}, checked.usual), ...span });
  }
  return flaws;
}

/** The same for a stack of rows of which none is planned, as when one that hid the others ends. */
export async function spoiledCombination(sight: Sight, stack: readonly Row[], span: Span): Promise<Flaw[]> {
  return (await problemsOf(sight, stack)).map((problem) => ({
    ...failure(sight, problem, stack[0] as Row, {}, undefined),
    ...span,
  }));
}
