"use client";
import { Fragment, type ReactNode } from "react";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { FieldDiff } from "@/lib/content/history/field-diffs";
import { editableFields } from "@/lib/model/resources/fields-of";
import type { DiffPart } from "../../../lib/content/history/word-diff";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { DiffValue } from "./diff-value";

interface Props {
  resource: string;
  diffs: readonly FieldDiff[];
  titles: RelatedTitles;
  /** For two languages, whose words are not worth comparing. */
  isSideBySide?: boolean;
  /** What stands under a field's difference. */
  below?: (diff: FieldDiff) => ReactNode;
}

function SideBySide({ parts }: { parts: readonly DiffPart[] }): ReactNode {
  const without = (kind: DiffPart["kind"]): string =>
    parts.flatMap((part) => (part.kind === kind ? [] : part.text)).join("");
  return (
    <div className="grid grid-cols-1 gap-x-6 gap-y-1 leading-relaxed wrap-anywhere whitespace-pre-wrap md:grid-cols-2">
      <p dir="auto" className="text-muted">
        {without("added")}
      </p>
      <p dir="auto">{without("removed")}</p>
    </div>
  );
}

export function FieldDiffs({ resource, diffs, titles, isSideBySide, below }: Props): ReactNode {
  const t = useText();
  const fields = editableFields(useSite().resource(resource));
  return (
    <dl className="grid grid-cols-1 items-baseline gap-x-4 text-sm sm:grid-cols-[7rem_minmax(0,1fr)] sm:gap-y-1.5">
      {diffs.map((diff) => {
        const field = fields.find(({ name }) => name === diff.field);
        return (
          field && (
            <Fragment key={field.name}>
              <dt className="text-xs text-muted max-sm:not-first:mt-2">{field.label}</dt>
              <dd>
                {isSideBySide && diff.parts ? (
                  <SideBySide parts={diff.parts} />
                ) : (
                  <DiffValue field={field} diff={diff} titles={titles} />
                )}
                {diff.ownership && (
                  <p className="text-xs text-muted">
                    {diff.ownership === "taken" ? t("No longer inherited") : t("Inherited from here on")}
                  </p>
                )}
                {below?.(diff)}
              </dd>
            </Fragment>
          )
        );
      })}
    </dl>
  );
}
