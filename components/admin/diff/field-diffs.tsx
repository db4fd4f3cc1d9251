"use client";
import { Fragment, type ReactNode } from "react";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { FieldDiff } from "@/lib/content/history/field-diffs";
import { editableFields } from "@/lib/model/resources/fields-of";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { DiffValue } from "./diff-value";

interface Props {
  resource: string;
  diffs: readonly FieldDiff[];
  titles: RelatedTitles;
  /** What stands under a field's difference. */
  below?: (diff: FieldDiff) => ReactNode;
}

export function FieldDiffs({ resource, diffs, titles, below }: Props): ReactNode {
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
                <DiffValue field={field} diff={diff} titles={titles} />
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
