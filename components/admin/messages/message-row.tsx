"use client";
import { type ReactNode, useRef } from "react";
import type { NamedText } from "@/lib/features/messages/events/list-event-texts";
import { FILTERS, MESSAGE_FILTERS, type MessageFilter } from "@/lib/features/messages/workbench/filters";
import type { MessageLine } from "@/lib/features/messages/workbench/lines";
import { isAdminKey, scopeOf } from "@/lib/formats/messages/scopes";
import type { ShownDraft } from "../../../lib/features/messages/drafts/read-drafts";
import { useText } from "../../ui/use-text";
import { MessageText } from "./message-text";
import { TimedMessageEditor } from "./timed-message-editor";

const COLOURS: Record<MessageFilter, string> = {
  missing: "bg-hover text-muted",
  outdated: "bg-caution/10 text-caution",
  overridden: "bg-coming/10 text-coming",
  broken: "bg-danger/10 text-danger",
};

export function useFilterLabels(): Record<MessageFilter, string> {
  const t = useText();
  return { missing: t("Missing"), outdated: t("Outdated"), overridden: t("Overridden"), broken: t("Broken") };
}

/** The admin's own keys only repeat their source. */
export function MessageKey({ name }: { name: string }): ReactNode {
  return (
    <span className="block truncate font-mono text-xs text-muted" title={name.slice(0, 500)}>
      <bdi>{isAdminKey(name) ? scopeOf(name) : name}</bdi>
    </span>
  );
}

interface Props {
  line: MessageLine;
  eventTexts: readonly NamedText[];
  drafts: readonly ShownDraft[];
  /** The text that the editor opens on. */
  eventId: number | null;
  mayEdit: boolean;
  isOpen: boolean;
  onOpen: () => void;
  onClose: () => void;
  onStep: (by: 1 | -1) => void;
}

const bringIntoView = (element: HTMLElement | null): void => element?.scrollIntoView({ block: "nearest" });

export function MessageRow({
  line,
  eventTexts,
  drafts,
  eventId,
  mayEdit,
  isOpen,
  onOpen,
  onClose,
  onStep,
}: Props): ReactNode {
  const labels = useFilterLabels();
  const t = useText();
  const takesFocus = useRef(false);

  function close(): void {
    takesFocus.current = true;
    onClose();
  }

  function regainFocus(button: HTMLElement | null): void {
    if (!button || !takesFocus.current) return;
    takesFocus.current = false;
    button.focus();
  }

  if (isOpen) {
    return (
      <li>
        <div ref={bringIntoView} className="scroll-mb-24 bg-canvas/60 px-4 py-3 md:px-6">
          <TimedMessageEditor
            {...{ eventId, onStep }}
            locale={line.locale}
            name={line.key}
            listed={{ line, mayEdit, draft: drafts.find((draft) => !draft.eventId) }}
            heading={<MessageKey name={line.key} />}
            onClose={close}
          />
        </div>
      </li>
    );
  }
  return (
    <li className="@container px-4 hover:bg-hover/60 md:px-6">
      <button
        ref={regainFocus}
        type="button"
        onClick={onOpen}
        className="grid w-full grid-cols-1 gap-x-6 gap-y-1 py-2 text-start @2xl:grid-cols-2"
      >
        <span>
          <MessageKey name={line.key} />
          <MessageText text={line.source} locale={line.sourceLocale} className="line-clamp-6 w-fit" />
        </span>
        <span className="flex items-end justify-between gap-2 self-end">
          {line.value && <MessageText text={line.value} locale={line.locale} className="line-clamp-6 min-w-0" />}
          <span className="flex shrink-0 gap-1 pb-0.5">
            {MESSAGE_FILTERS.filter((state) => FILTERS[state](line)).map((state) => (
              <span key={state} className={`rounded px-1.5 py-px text-xs font-medium ${COLOURS[state]}`}>
                {labels[state]}
              </span>
            ))}
          </span>
        </span>
        {eventTexts.map(({ eventId: id, eventName, value, publishReady }) => (
          <span key={id} className="border-s-2 ps-2 @2xl:col-start-2">
            <span className="flex gap-2 text-xs text-muted">
              <bdi className="truncate">{eventName ?? t("A deleted event")}</bdi>
              {!publishReady && <span className="shrink-0 text-caution">{t("Not ready")}</span>}
            </span>
            <MessageText text={value} locale={line.locale} className="line-clamp-3 w-fit" />
          </span>
        ))}
        {drafts.map(({ eventId: id, value, isMachine }) => (
          <span key={id} className="border-s-2 border-caution/60 ps-2 @2xl:col-start-2">
            <span className="block text-xs text-caution">
              {[id ? t("Draft for an event") : t("Draft"), isMachine && t("Machine-translated")]
                .filter(Boolean)
                .join(" · ")}
            </span>
            <MessageText
              text={value ?? t("The edited text is removed.")}
              locale={line.locale}
              className="line-clamp-3 w-fit"
            />
          </span>
        ))}
      </button>
    </li>
  );
}
