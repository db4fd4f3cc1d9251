"use client";
import { ArrowRight } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { FieldDiff } from "@/lib/content/history/field-diffs";
import type { DiffPart } from "@/lib/content/history/word-diff";
import type { Field } from "@/lib/model/resources/field";
import { sameValue } from "@/lib/schema/row";
import { useText } from "../../ui/use-text";
import { useValueText } from "../fields/use-value-text";
import { useFieldViews } from "../plugins/admin-plugins";
import { BlockDiffs } from "./block-diffs";

interface Props {
  field: Field;
  diff: FieldDiff;
  titles: RelatedTitles;
  /** Shows one of the two values, for a view that has them side by side. */
  side?: "before" | "after";
}

function Part({ part: { text, kind }, isStruck }: { part: DiffPart; isStruck: boolean }): ReactNode {
  if (kind === "added")
    return (
      <ins className="rounded-xs bg-live/15 decoration-live underline-offset-3" suppressHydrationWarning>
        {text}
      </ins>
    );
  if (kind === "same") return <span suppressHydrationWarning>{text}</span>;
  return (
    <del
      className={`rounded-xs bg-danger/12 ${isStruck ? "me-0.5 decoration-danger" : "no-underline"}`}
      suppressHydrationWarning
    >
      {text}
    </del>
  );
}

export function DiffParts({ parts, isStruck = true }: { parts: readonly DiffPart[]; isStruck?: boolean }): ReactNode {
  return (
    <span dir="auto" className="block leading-relaxed wrap-anywhere whitespace-pre-wrap">
      {parts.map((part, position) => (
        <Part key={position} part={part} isStruck={isStruck} />
      ))}
    </span>
  );
}

/** Text word by word, and any other value whole. */
export function DiffValue({ field, diff, titles, side }: Props): ReactNode {
  const t = useText();
  const valueText = useValueText(titles);
  const { Display } = useFieldViews()(field);
  if (diff.items && diff.items.length > 0)
    return <BlockDiffs {...{ field, titles, side }} items={diff.items} Value={DiffValue} />;
  if (Display) {
    const values = (["before", "after"] as const).filter((name) => (side ?? name) === name);
    return (
      <span className="flex flex-wrap items-center gap-2">
        {values.map((name, position) => (
          <Fragment key={name}>
            {position > 0 && <ArrowRight className="text-muted rtl:-scale-x-100" />}
            {diff[name] === null ? (
              <span className="text-muted">{t("(empty)")}</span>
            ) : (
              <Display {...{ field, titles }} value={diff[name]} isBrief={false} />
            )}
          </Fragment>
        ))}
      </span>
    );
  }
  const [before, after] = [valueText(field, diff.before), valueText(field, diff.after)];
  const whole: DiffPart[] = sameValue(diff.before, diff.after)
    ? [{ text: after, kind: "same" }]
    : [
        { text: before, kind: "removed" },
        { text: before && after && !side ? (field.type === "group" ? "\n" : " ") : "", kind: "same" },
        { text: after, kind: "added" },
      ];
  const hidden = side && (side === "before" ? "added" : "removed");
  const parts = (diff.parts ?? whole).filter(({ text, kind }) => text && kind !== hidden);
  if (parts.length === 0) return <span className="text-muted">{t("(empty)")}</span>;
  return <DiffParts parts={parts} isStruck={!side} />;
}
