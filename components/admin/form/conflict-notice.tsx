"use client";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import type { Field } from "@/lib/model/resources/field";
import { sameValue } from "@/lib/schema/row";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { toEntry } from "../fields/entries";
import { useValueText } from "../fields/use-value-text";
import type { Conflict } from "./use-row-form";

export function ConflictNotice({ fields, conflict }: { fields: readonly Field[]; conflict: Conflict }): ReactNode {
  const t = useText();
  const valueText = useValueText(conflict.titles);
  const form = useFormContext();
  const entries = useWatch();
  return (
    <Notice tone="danger">
      <p className="font-semibold">
        {t("Not saved yet: {name} saved this row first.", { name: conflict.savedBy ?? t("someone else") })}
      </p>
      <p className="mt-0.5">
        {t("Your edits are kept, on top of theirs. Look at what they changed, then save again.")}
      </p>
      <dl className="mt-1">
        {fields
          .filter(({ name }) => name in conflict.theirs)
          .map((field) => {
            const theirs = toEntry(field, conflict.theirs[field.name]);
            const isContested = conflict.contested.includes(field.name) && !sameValue(entries[field.name], theirs);
            return (
              <div key={field.name} className="mt-2 rounded-md border bg-surface p-2.5">
                <dt className="text-xs font-medium text-muted">
                  {isContested
                    ? t("{label}: you both changed it. Theirs is", { label: field.label })
                    : t("{label}: their change is taken over", { label: field.label })}
                </dt>
                <dd className="mt-0.5 flex items-start justify-between gap-3">
                  <bdi className="whitespace-pre-line">
                    {valueText(field, conflict.theirs[field.name]) || t("(empty)")}
                  </bdi>
                  {isContested && (
                    <Button onClick={() => form.setValue(field.name, theirs, { shouldDirty: true })}>
                      {t("Use theirs")}
                    </Button>
                  )}
                </dd>
              </div>
            );
          })}
      </dl>
    </Notice>
  );
}
