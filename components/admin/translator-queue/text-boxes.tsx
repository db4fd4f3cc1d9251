"use client";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import type { QueueItem } from "../../../lib/admin/queue-view";
import { Labelled } from "../../ui/labelled";
import { FieldControl } from "../fields/field-control";
import { MessageBoxes } from "../messages/message-boxes";
import { useMessageDraft } from "../messages/use-message-draft";
import { useSite } from "../site-context";

interface Props<Kind> {
  item: QueueItem & { kind: Kind };
  locale: string;
  value: string;
  error: string | undefined;
  onChange: (value: string) => void;
}

const takeFocus = (control: Pick<HTMLElement, "focus"> | null): void => control?.focus();

export function ContentBox({ item, locale, value, error, onChange }: Props<"content">): ReactNode {
  const site = useSite();
  const label = site.localeName(locale);
  return (
    <Labelled label={label} error={error}>
      {(control) => (
        <FieldControl
          {...control}
          ref={takeFocus}
          field={{ ...item.field, label }}
          setting={{ locale, zone: site.zoneOf(locale), titles: {} }}
          value={value}
          readOnly={false}
          onChange={(entry) => onChange(String(entry))}
        />
      )}
    </Labelled>
  );
}

/** It reads `value` once, and needs a new `key` to take another. */
export function MessageBox({
  item,
  value,
  error,
  onChange,
  onProblem,
}: Props<"message"> & { onProblem: (problem: string | undefined) => void }): ReactNode {
  const draft = useMessageDraft({ ...item.line, value });
  const report = useEffectEvent((text: string, problem: string | undefined) => {
    if (text !== value) onChange(text);
    onProblem(problem);
  });
  useEffect(() => report(draft.text, draft.problem), [draft.text, draft.problem]);
  const note = error ?? draft.problem ?? draft.warning;
  return (
    <div className="grid gap-1.5">
      <MessageBoxes line={item.line} draft={draft} readOnly={false} />
      {note && (
        <p
          role={error ? "alert" : "status"}
          className={`text-xs font-medium ${error ? "text-danger" : "text-caution"}`}
        >
          {note}
        </p>
      )}
    </div>
  );
}
