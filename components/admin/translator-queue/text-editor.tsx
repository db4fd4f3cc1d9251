"use client";
import { ClipboardPaste, ExternalLink } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { MESSAGES_PATH, rowPath, withQuery } from "../../../lib/admin/paths";
import type { QueueItem } from "../../../lib/admin/queue-view";
import { wordsOf } from "../../../lib/features/memory/text-formats";
import { warningsOf } from "../../../lib/features/translation/checks";
import { languageAttributes } from "../../../lib/model/localization/display";
import { Button, ButtonLink } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { DiffParts } from "../diff/diff-value";
import { FieldControl } from "../fields/field-control";
import { MessageText } from "../messages/message-text";
import { useSite } from "../site-context";
import { TranslationAids } from "../translation/lazy-translation-aids";
import type { Line } from "./line";
import { LaunchText, subjectOf, WorkMark } from "./queue-list";
import { ContentBox, MessageBox } from "./text-boxes";
import type { Queue } from "./use-queue";

function Source({ item, id }: { item: QueueItem; id: string }): ReactNode {
  const t = useText();
  const site = useSite();
  const { source, sourceLocale: locale } = item;
  const label = t("Source, in {locale}", { locale: site.localeName(locale) });
  const control = { id: `${id}-text`, "aria-describedby": "", "aria-invalid": false, onChange: () => {} };
  return (
    <div className="min-w-0">
      <p className="mb-1.5 text-sm text-muted">{label}</p>
      <div id={id}>
        {item.kind === "content" && item.format === "html" ? (
          <FieldControl
            {...control}
            field={{ ...item.field, label }}
            setting={{ locale, zone: site.zoneOf(locale), titles: {} }}
            value={source}
            readOnly
          />
        ) : (
          <div
            {...languageAttributes(locale)}
            className="min-h-8 rounded-md bg-canvas px-2.5 py-1.25 leading-relaxed wrap-anywhere whitespace-pre-wrap"
          >
            {item.kind === "message" ? <MessageText text={source} locale={locale} /> : source}
          </div>
        )}
      </div>
      {item.change && (
        <div className="mt-2">
          <Notice tone="caution">
            {t("The source has changed since this was translated:")}
            <DiffParts parts={item.change} />
          </Notice>
        </div>
      )}
    </div>
  );
}

export function TextEditor({ line, queue, locale }: { line: Line; queue: Queue; locale: string }): ReactNode {
  const t = useText();
  const id = useId();
  const { item, value } = line;
  const { source, sourceLocale, format, terms } = item;
  const [taken, setTaken] = useState(0);
  const [problem, setProblem] = useState<string>();
  /** The text whose warnings have held up one save. */
  const [warned, setWarned] = useState<string>();
  const maxLength = item.kind === "content" && "maxLength" in item.field ? item.field.maxLength : undefined;
  const isWarned = warned === value;
  const [subject, detail] = subjectOf(item);

  function take(text: string): void {
    queue.type(text);
    setTaken(taken + 1);
  }

  function save(): void {
    if (!isWarned && warningsOf({ source, target: value, format, locale, terms, maxLength }).length > 0)
      setWarned(value);
    else if (!problem) void queue.save();
  }

  // Before a rich text's editor, for which Ctrl+Enter is a line break.
  function onKeyDown(event: KeyboardEvent): void {
    const step = event.altKey && { ArrowDown: 1 as const, ArrowUp: -1 as const }[event.key];
    if (event.nativeEvent.isComposing || !event.currentTarget.contains(event.target as Node)) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) save();
    else if (step) queue.step(step);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const box = { locale, value, error: line.refusal, onChange: queue.type };
  const fates = {
    released: t("Visitors get it without a further step."),
    draft: t("It is saved as a draft."),
    unready: t("Visitors get it once this translation is marked ready."),
  };
  const href =
    item.kind === "content"
      ? rowPath(item.row.resource, item.row)
      : withQuery(MESSAGES_PATH, { locale, q: item.line.key.slice(0, 200), event: item.eventId ?? undefined });
  return (
    <section data-aids aria-labelledby={`${id}-title`} className="@container" onKeyDownCapture={onKeyDown}>
      <div className="mb-4 flex items-start gap-2">
        <div className="min-w-0 flex-1">
          <h2 id={`${id}-title`} className="font-semibold wrap-anywhere">
            <bdi>{subject}</bdi>
            {detail && (
              <span className="font-normal text-muted">
                {" "}
                · <bdi>{detail}</bdi>
              </span>
            )}
          </h2>
          <p className="mt-1 flex flex-wrap gap-x-3 text-xs text-muted">
            <WorkMark line={line} />
            {item.launch && <LaunchText launch={item.launch} locale={locale} />}
          </p>
        </div>
        <ButtonLink
          href={href}
          target="_blank"
          variant="quiet"
          square
          aria-label={t("Open in a new tab")}
          title={t("Open in a new tab")}
        >
          <ExternalLink className="rtl:-scale-x-100" />
        </ButtonLink>
      </div>
      <div className="grid grid-cols-1 items-start gap-4 @2xl:grid-cols-2">
        <Source item={item} id={id} />
        <div className="grid min-w-0 grid-cols-1 gap-3">
          {item.kind === "content" ? (
            <ContentBox key={taken} item={item} {...box} />
          ) : (
            <MessageBox key={taken} item={item} {...box} onProblem={setProblem} />
          )}
          {line.isRecovered && !line.saved && (
            <Notice tone="info" action={<Button onClick={queue.discard}>{t("Discard")}</Button>}>
              {t("You typed this earlier, and have not saved it.")}
            </Notice>
          )}
          {line.isContested && (
            <Notice tone="danger">
              {t("Someone else has changed this text meanwhile. Saving again replaces theirs:")}
              <span {...languageAttributes(locale)} className="block font-medium whitespace-pre-wrap">
                {wordsOf(line.known, format === "html" ? format : "text") || t("(empty)")}
              </span>
            </Notice>
          )}
          <div className="flex flex-wrap items-center justify-end gap-2">
            <Button variant="quiet" className="-ms-2 me-auto px-2!" onClick={() => take(source)}>
              <ClipboardPaste />
              {t("Copy the source")}
            </Button>
            <Button onClick={() => queue.step(1)}>{t("Skip")}</Button>
            <Button variant="primary" busy={queue.busy} onClick={save}>
              {isWarned
                ? t("Save anyway")
                : value && value === line.known
                  ? t("Confirm and go on")
                  : t("Save and go on")}
            </Button>
          </div>
          <div>
            <p role="status" className={`text-xs ${isWarned ? "font-medium" : "text-muted"}`}>
              {isWarned
                ? t("Not saved yet. Look at the warnings, or save again to go on.")
                : fates[line.saved ?? item.fate]}
            </p>
            <TranslationAids
              {...{ sourceLocale, locale, source, format, value, maxLength }}
              place={
                item.kind === "content"
                  ? { ...item.row, field: item.field.name }
                  : { key: item.line.key, eventId: item.eventId }
              }
              sourceId={id}
              isOpen
              onUse={take}
            />
          </div>
        </div>
      </div>
      <p className="mt-6 text-xs text-muted pointer-coarse:hidden">
        {t("Ctrl+Enter saves and goes on. Alt+↓ and Alt+↑ move without saving.")}
      </p>
    </section>
  );
}
