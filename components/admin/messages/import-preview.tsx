"use client";
import type { ReactNode } from "react";
import type { SaidReport } from "@/lib/features/messages/transfer/import-messages";
import type { ImportLine } from "@/lib/features/messages/transfer/plan-import";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { LocaleTag } from "../tags";
import { MessageText } from "./message-text";

const MAX_SHOWN = 500;

interface GroupProps<Item> {
  title: string;
  items: readonly Item[];
  isOpen?: boolean;
  /** Stands above the items. */
  lead?: ReactNode;
  children: (item: Item) => ReactNode;
}

function Group<Item extends { key?: string; locale?: string; line?: number }>({
  title,
  items,
  isOpen,
  lead,
  children,
}: GroupProps<Item>): ReactNode {
  const t = useText();
  if (items.length === 0) return null;
  return (
    <details open={isOpen}>
      <summary className="px-3 py-2 text-sm font-medium">
        {t("{state} ({count, number})", { state: title, count: items.length })}
      </summary>
      {lead}
      <ul tabIndex={0} className="max-h-72 divide-y overflow-y-auto border-t text-sm">
        {items.slice(0, MAX_SHOWN).map((item, position) => (
          <li key={position} className="grid grid-cols-1 gap-1 px-3 py-2">
            <span className="flex items-center gap-2 text-xs text-muted empty:hidden">
              {item.locale && <LocaleTag locale={item.locale} />}
              {item.key !== undefined && <bdi className="truncate font-mono">{item.key}</bdi>}
              {item.line && <span className="ms-auto shrink-0">{t("Line {line}", { line: item.line })}</span>}
            </span>
            {children(item)}
          </li>
        ))}
        {items.length > MAX_SHOWN && (
          <li className="px-3 py-2 text-muted">{t("and {count, number} more", { count: items.length - MAX_SHOWN })}</li>
        )}
      </ul>
    </details>
  );
}

interface Props {
  report: SaidReport;
  /** The conflicts that the file is to win. */
  taken: ReadonlySet<ImportLine>;
  onTake: (lines: ReadonlySet<ImportLine>) => void;
}

export function ImportPreview({ report, taken, onTake }: Props): ReactNode {
  const t = useText();
  const { conflicts } = report;
  const take = (line: ImportLine, isTaken: boolean): void =>
    onTake(new Set(conflicts.filter((other) => (other === line ? isTaken : taken.has(other)))));
  const forAll = (
    <div className="flex flex-wrap gap-2 px-3 pb-2">
      <Button onClick={() => onTake(new Set())}>{t("Keep all")}</Button>
      <Button onClick={() => onTake(new Set(conflicts))}>{t("Replace them with the file’s")}</Button>
    </div>
  );
  return (
    <div className="divide-y rounded-lg border">
      <Group title={t("Edited here since the export")} items={conflicts} isOpen lead={forAll}>
        {(line) => (
          <div role="radiogroup" aria-label={line.key} className="grid gap-2 sm:grid-cols-2">
            {[false, true].map((isTheFiles) => (
              <Choice
                key={String(isTheFiles)}
                type="radio"
                name={`${line.locale} ${line.key}`}
                checked={taken.has(line) === isTheFiles}
                onChange={() => take(line, isTheFiles)}
                label={
                  <MessageText
                    text={(isTheFiles ? line.text : line.current) || t("(empty)")}
                    locale={line.locale}
                    className="w-fit font-normal"
                  />
                }
                help={isTheFiles ? t("In the file") : t("Saved here by {name}", { name: line.editedBy })}
              />
            ))}
          </div>
        )}
      </Group>
      <Group title={t("To add")} items={report.added}>
        {({ text, locale }) => <MessageText text={text} locale={locale} className="w-fit" />}
      </Group>
      <Group title={t("To change")} items={report.changed}>
        {({ text, current, locale }) => (
          <div className="grid gap-x-4 sm:grid-cols-2">
            <del className="text-muted">
              <MessageText text={current} locale={locale} className="w-fit" />
            </del>
            <MessageText text={text} locale={locale} className="w-fit" />
          </div>
        )}
      </Group>
      <Group title={t("Left out")} items={report.refused} isOpen>
        {({ reason }) => <p className="wrap-anywhere text-danger">{reason}</p>}
      </Group>
      <Group
        title={t("Notes on the file")}
        items={report.notes}
        isOpen={report.notes.some(({ key }) => key === undefined)}
      >
        {({ message }) => <p className="wrap-anywhere">{message}</p>}
      </Group>
      <p className="px-3 py-2 text-sm text-muted">
        {t("{state} ({count, number})", { state: t("Here already"), count: report.unchanged })}
      </p>
    </div>
  );
}
