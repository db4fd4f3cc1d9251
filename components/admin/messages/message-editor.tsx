"use client";
import { Braces, ClipboardPaste, ListX, Pencil, Rows3, Trash2, Undo2 } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { toast } from "sonner";
import type { MessageLine } from "@/lib/features/messages/workbench/lines";
import type { MessageDetails } from "@/lib/features/messages/workbench/message-details";
import type { ShownDraft } from "../../../lib/features/messages/drafts/read-drafts";
import { isAdminKey } from "../../../lib/formats/messages/scopes";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/controls";
import { Menu } from "../../ui/menu";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { DiffParts } from "../diff/diff-value";
import { mayLeave, useUnsavedWarning } from "../form/unsaved";
import { EditEffect } from "../previews/edit-effect";
import { LazyAskDialog } from "../reviews/lazy-dialogs";
import { useSite } from "../site-context";
import { TranslationAids } from "../translation/lazy-translation-aids";
import { useAction } from "../use-action";
import { MessageAids } from "./message-aids";
import { MessageBoxes } from "./message-boxes";
import { MessageText } from "./message-text";
import { useMessageDraft } from "./use-message-draft";
import { useMessageSaving } from "./use-message-saving";

interface Props {
  line: MessageLine;
  /** May arrive later than the line. */
  details: MessageDetails | undefined;
  mayEdit: boolean;
  /** The message's draft, which the editor begins from unless it is left aside. */
  stored?: ShownDraft;
  isDraftAside?: boolean;
  onDraftAside?: () => void;
  /** Stands above the source. */
  heading?: ReactNode;
  /** Stands under the source. */
  choice?: ReactNode;
  /** Says who will see the text, and when. */
  saysEffect: boolean;
  onClose: () => void;
  /** Goes on to another message. Without it, Ctrl+Enter only saves. */
  onStep?: (by: 1 | -1) => void;
}

/** Edits a message's source with its placeholders, never the text that it was rendered to. */
export function MessageEditor({
  line,
  details,
  mayEdit,
  stored,
  isDraftAside,
  onDraftAside,
  heading,
  choice,
  saysEffect,
  onClose,
  onStep,
}: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const { run } = useAction();
  const began = isDraftAside ? undefined : stored;
  const draft = useMessageDraft({ ...line, value: began?.value ?? line.value });
  const sourceId = useId();
  const timing = details?.timing;
  const occasion = timing?.chosen;
  const isGuarded = site.messagesNeedApproval && !isAdminKey(line.key);
  const savesDraft = isGuarded && (!occasion || Boolean(occasion.text?.publishReady ?? began));
  const mayPublish = site.can("publish") && !isGuarded;
  const [wasReady] = useState(
    // A new text is ready from the outset only where that shows it to nobody yet.
    occasion?.text?.publishReady ?? (mayPublish && Boolean(timing?.reach.every(({ start }) => start !== null))),
  );
  const [isReady, setReady] = useState(wasReady);
  const { busy, known, seenDraft, setKnown, isContested, refusal, write } = useMessageSaving(
    line,
    occasion && { ...occasion, publishReady: isReady === occasion.text?.publishReady ? undefined : isReady },
    { began, savesDraft },
  );
  const place = { locale: line.locale, key: line.key, eventId: occasion?.eventId };
  const [isAsking, setAsking] = useState(false);
  const [wasTried, setTried] = useState(false);
  const isNew = occasion !== undefined && !occasion.text && !isContested;
  const hasEdits = draft.text !== (seenDraft?.value ?? (isNew ? line.value : known)) || isReady !== wasReady;
  // A list shows a save a moment after it is made, and by then the editor may be open again.
  if (!occasion && !seenDraft && !hasEdits && !isContested && line.value !== known) {
    setKnown(line.value);
    draft.replace(line.value);
  }
  const isOutdated = line.translatedFrom !== undefined;
  useUnsavedWarning(hasEdits);
  const problem = draft.problem ?? (refusal?.value === draft.text ? refusal.message : undefined);

  async function save(then: () => void): Promise<void> {
    setTried(true);
    const confirmsDraft = seenDraft && (!savesDraft || seenDraft.isMachine);
    if (!mayEdit || !(hasEdits || isOutdated || confirmsDraft)) return then();
    if (savesDraft && isDraftAside) return ask();
    if (!busy && !draft.problem && (await write(draft.text))) then();
  }

  /** A fix that leaves the draft aside is held by its review. Anything else is saved first. */
  async function ask(): Promise<void> {
    setTried(true);
    if (!draft.problem && (isDraftAside || !hasEdits || (await write(draft.text)))) setAsking(true);
  }

  async function discard(): Promise<void> {
    const result = await run(() => call("messages.discardDraft", { ...place, draft: seenDraft?.revision }));
    if (result.ok) onClose();
    else toast.error(result.message);
  }

  async function revert(value: string | null): Promise<void> {
    if (mayLeave() && (await write(value))) onClose();
  }

  async function forget(): Promise<void> {
    const result = await run(() => call("messages.forgetMissing", { key: line.key }));
    if (result.ok) onClose();
    else toast.error(result.message);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = event.altKey && { ArrowDown: 1 as const, ArrowUp: -1 as const }[event.key];
    // A menu's keys come through its portal, and an input method's are its own.
    if (event.nativeEvent.isComposing || !event.currentTarget.contains(event.target as Node)) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void save(onStep ? () => onStep(1) : onClose);
    else if (event.key === "Escape") void (mayLeave() && onClose());
    else if (step && onStep) void (mayLeave() && onStep(step));
    else return;
    event.preventDefault();
  }

  return (
    <div data-aids className="@container" onKeyDown={onKeyDown}>
      <div className="grid grid-cols-1 items-start gap-x-6 gap-y-3 @2xl:grid-cols-2 @2xl:grid-rows-[auto_1fr]">
        <div className="grid grid-cols-1 gap-1.5">
          {heading}
          <div className="rounded-md bg-hover px-2.5 py-2">
            <p className="text-xs text-muted">
              {t("Source, in {locale}", { locale: site.localeName(line.sourceLocale) })}
            </p>
            <div id={sourceId}>
              <MessageText text={line.source} locale={line.sourceLocale} />
            </div>
            {line.isRegistered && (
              <p className="mt-1 text-xs text-muted">{t("The code asks for this key, and no catalog has it yet.")}</p>
            )}
          </div>
          {choice}
          {details?.sourceChange && (
            <Notice tone="caution">
              {t("The source has changed since this was translated:")}
              <DiffParts parts={details.sourceChange} />
            </Notice>
          )}
        </div>
        <div className="grid grid-cols-1 gap-3 @2xl:row-span-2">
          {began && (
            <Notice tone="caution">
              {began.isMachine
                ? t("This is a draft from a machine. Visitors see none of it.")
                : t("This is a draft, saved by {name}. Visitors see none of it.", { name: began.updatedBy })}
            </Notice>
          )}
          <MessageBoxes line={line} draft={draft} readOnly={!mayEdit} />
          {isContested && (
            <Notice tone="danger">
              {t("Someone else has changed this message meanwhile. Saving again replaces their text:")}
              <MessageText
                text={(savesDraft ? seenDraft?.value : known) || t("(empty)")}
                locale={line.locale}
                className="font-medium"
              />
            </Notice>
          )}
          {problem && (
            <p
              role={wasTried ? "alert" : "status"}
              className={`text-xs font-medium ${wasTried ? "text-danger" : "text-caution"}`}
            >
              {problem}
            </p>
          )}
          {refusal && refusal.value !== draft.text && !hasEdits && <Notice tone="danger">{refusal.message}</Notice>}
          {draft.warning && (
            <p role="status" className="text-xs font-medium text-caution">
              {draft.warning}
            </p>
          )}
          {occasion && mayPublish && mayEdit && (
            <Choice
              type="checkbox"
              label={t("Ready")}
              checked={isReady}
              onChange={({ target }) => setReady(target.checked)}
            />
          )}
          {occasion?.text?.publishReady && !mayPublish && (
            <Notice tone="info">{t("This text is ready, so changing it takes the right to publish.")}</Notice>
          )}
          {saysEffect && mayEdit && !savesDraft && timing && (
            <EditEffect
              reach={timing.reach}
              isHeld={occasion && !isReady}
              condition={occasion && !isReady ? t("Nobody sees it until it is ready. Then:") : undefined}
            >
              {timing.hiddenBy && (
                <p>
                  {t("While “{name}” runs, its text is shown instead.", {
                    name: timing.hiddenBy.name ?? t("A deleted event"),
                  })}
                </p>
              )}
            </EditEffect>
          )}
          <div className="flex flex-wrap items-center justify-end gap-2 in-[dialog]:sticky in-[dialog]:-bottom-4 in-[dialog]:-my-2 in-[dialog]:bg-raised in-[dialog]:py-2">
            <span className="me-auto">
              <Menu
                label={t("More for this message")}
                items={[
                  mayEdit &&
                    line.source !== "" && {
                      label: t("Copy the source"),
                      icon: ClipboardPaste,
                      onSelect: () => draft.replace(line.source),
                    },
                  draft.form !== undefined && {
                    label: t("Edit as ICU"),
                    icon: Braces,
                    onSelect: () => draft.setIcu(draft.text),
                  },
                  draft.form === undefined &&
                    draft.fitsInBoxes && {
                      label: t("Edit in boxes"),
                      icon: Rows3,
                      onSelect: () => draft.replace(draft.text),
                    },
                  mayEdit && began && onDraftAside
                    ? { label: t("Edit the row without it"), icon: Pencil, onSelect: onDraftAside }
                    : false,
                  mayEdit && began !== undefined && { label: t("Discard draft"), icon: Trash2, onSelect: discard },
                  mayEdit &&
                    line.isOverridden && {
                      label: details?.fileText ? t("Go back to the file’s text") : t("Remove the override"),
                      icon: Undo2,
                      onSelect: () => revert(null),
                    },
                  mayEdit &&
                    occasion?.text !== undefined && {
                      label: t("Delete this event’s text"),
                      icon: Trash2,
                      danger: true,
                      onSelect: () => revert(null),
                    },
                  line.isRegistered &&
                    site.canEditLocale() && { label: t("Forget this key"), icon: ListX, onSelect: forget },
                ]}
              />
            </span>
            <Button onClick={onClose}>{mayEdit ? t("Cancel") : t("Close")}</Button>
            {mayEdit && !(savesDraft && isDraftAside) && (
              <Button variant={isGuarded ? "secondary" : "primary"} busy={busy} onClick={() => save(onClose)}>
                {savesDraft ? t("Save draft") : isOutdated && !hasEdits && !began ? t("Still correct") : t("Save")}
              </Button>
            )}
            {mayEdit && isGuarded && (
              <Button
                variant="primary"
                disabled={!hasEdits && !seenDraft && occasion?.text?.publishReady !== false}
                onClick={ask}
              >
                {t("Ask for review")}
              </Button>
            )}
          </div>
          {mayEdit && line.source && line.locale !== line.sourceLocale && (
            <TranslationAids
              place={{ key: line.key, eventId: occasion?.eventId }}
              {...{ sourceLocale: line.sourceLocale, locale: line.locale, source: line.source, sourceId }}
              format="icu"
              value={draft.text}
              isOpen
              onUse={draft.replace}
            />
          )}
          {mayEdit && onStep && (
            <p className="text-end text-xs text-muted pointer-coarse:hidden">
              {t("Ctrl+Enter saves and goes on. Alt+↓ and Alt+↑ move without saving.")}
            </p>
          )}
        </div>
        {details && <MessageAids details={details} onRevert={revert} />}
      </div>
      {isAsking && (
        <LazyAskDialog
          chosen={{ messages: [{ ...place, value: isDraftAside ? draft.text : undefined }] }}
          onDone={onClose}
          onClose={() => setAsking(false)}
        />
      )}
    </div>
  );
}
