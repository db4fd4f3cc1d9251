"use client";
import type { ReactNode } from "react";
import type { MessageDetails } from "@/lib/features/messages/workbench/message-details";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { LocaleTag } from "../tags";
import { Time } from "../time/time";
import { MessageText } from "./message-text";

function Aid({ title, children }: { title: string; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <details>
      <summary className="py-1 text-xs font-medium text-muted hover:text-ink">{title}</summary>
      <ul className="mb-1 grid grid-cols-1 gap-2 ps-3.5 pt-1 *:flex *:items-start *:gap-2">{children}</ul>
    </details>
  );
}

interface Props {
  details: MessageDetails;
  onRevert: (value: string | null) => void;
}

/** What helps with a message: its other locales and its past. */
export function MessageAids({ details, onRevert }: Props): ReactNode {
  const t = useText();
  const { line, mayEdit, others, history } = details;
  return (
    <div>
      <Aid title={t("Other locales")}>
        {others.map(({ locale, value }) => (
          <li key={locale}>
            <LocaleTag locale={locale} className="mt-0.5 min-w-20 text-center" />
            {value ? (
              <MessageText text={value} locale={locale} className="min-w-0" />
            ) : (
              <span className="text-sm text-muted">{t("Missing")}</span>
            )}
          </li>
        ))}
      </Aid>
      <Aid title={t("History")}>
        {history.map(({ id, value, actorName, createdAt }, position) => (
          <li key={id}>
            <div className="min-w-0 flex-1">
              {value ? (
                <MessageText text={value} locale={line.locale} />
              ) : (
                <p className="text-sm text-muted">
                  {value === null ? t("Override removed") : t("Marked as untranslated")}
                </p>
              )}
              <p className="text-xs text-muted">
                <bdi>{actorName}</bdi> · <Time value={createdAt} />
              </p>
            </div>
            {mayEdit && position > 0 && <Button onClick={() => onRevert(value)}>{t("Revert")}</Button>}
          </li>
        ))}
      </Aid>
    </div>
  );
}
