"use client";
import { Dialog as Base } from "@base-ui/react/dialog";
import { MessagesSquare, X } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { Thread } from "@/lib/features/comments/read-threads";
import { buttonClass } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { usePortal } from "../../ui/use-portal";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { callInBackground } from "../call-in-background";
import { focusField } from "../live-preview/focus-field";
import { usePulse } from "../use-pulse";
import { Composer } from "./composer";
import { SubjectSelect } from "./subject-select";
import { ThreadCard } from "./thread-card";
import { unsentAt, useUnsentKey } from "./unsent";
import { type Comments, type Focus, isAbout, isHere } from "./use-comments";

/** A path with an even number of steps ends at a block, and one with an odd number at a field. */
async function showInForm(path: string): Promise<void> {
  const steps = path.split(".");
  if (steps.length % 2 === 1) return focusField(path);
  const [id = "", list] = [steps.pop(), steps.join(".")];
  await focusField(list);
  const toggle = document.querySelector<HTMLElement>(
    `[data-field="${CSS.escape(list)}"] [data-block="${CSS.escape(id)}"] [data-toggle]`,
  );
  toggle?.focus({ preventScroll: true });
  toggle?.scrollIntoView({ block: "center" });
}

export interface Props {
  comments: Comments;
  focus: Focus;
}

/** It lies beside the form, which stays in use. Where there is no room for both, it covers the form. */
export function CommentsPanel({ comments, focus }: Props): ReactNode {
  const t = useText();
  const portal = usePortal();
  const unsentKey = useUnsentKey();
  const { resource, row, threads, setFocus } = comments;
  const panel = useRef<HTMLDivElement>(null);
  const [isNarrow] = useState(() => !matchMedia("(width >= 64rem)").matches);
  const [opener] = useState(() => document.activeElement);
  const [now, setNow] = useState(Date.now);
  usePulse(() => setNow(Date.now()), 30_000);
  const reload = useEffectEvent(comments.reload);
  useEffect(() => void reload(), []);

  const linked = threads.find(({ id }) => id === focus.thread);
  const start = { focus, path: focus.path, showsResolved: Boolean(linked?.resolvedAt) };
  const [view, setView] = useState(start);
  if (view.focus !== focus) setView(start);
  const { path, showsResolved } = view;

  const about = threads.filter((one) => path === undefined || (isHere(comments, one) && isAbout(one, path)));
  const [open, resolved] = [about.filter((one) => !one.resolvedAt), about.filter((one) => one.resolvedAt)];
  // A thread that someone resolves is not taken away from under a reply.
  const listed = showsResolved
    ? resolved
    : about.filter((one) => !one.resolvedAt || unsentAt(unsentKey("reply", one.id)));
  const [here, elsewhere] = [true, false].map((is) => listed.filter((one) => isHere(comments, one) === is).reverse());
  const address = { resource: resource.name, id: row.id, version: row.version, locale: row.locale, path };

  function close(): void {
    setFocus(undefined);
    setTimeout(() => opener instanceof HTMLElement && opener.focus());
  }

  const cardOf = (thread: Thread): ReactNode => (
    <ThreadCard
      key={thread.id}
      {...{ comments, thread, now }}
      isLinked={thread === linked}
      onShowField={(target) => {
        if (isNarrow) setFocus(undefined);
        setTimeout(() => void showInForm(target));
      }}
      onLeave={() => panel.current?.focus()}
    />
  );
  const tab = (isResolved: boolean, label: string, count: number): ReactNode => (
    <button
      type="button"
      aria-pressed={showsResolved === isResolved}
      className="flex h-7 items-center gap-1.5 rounded-md px-2 text-sm text-muted hover:text-ink aria-pressed:bg-hover aria-pressed:font-medium aria-pressed:text-ink"
      onClick={() => setView({ ...view, showsResolved: isResolved })}
    >
      {label} <span className="text-xs text-muted">{t("{count, number}", { count })}</span>
    </button>
  );

  return (
    <Base.Root
      open
      modal={isNarrow}
      disablePointerDismissal
      onOpenChange={(_open, { reason, event, allowPropagation }) => {
        // Escape in the form is the form's.
        if (reason === "escape-key" && !panel.current?.contains(event.target as Node)) allowPropagation();
        else if (!event.defaultPrevented) close();
      }}
    >
      <Base.Portal {...portal}>
        <Base.Popup
          ref={panel}
          initialFocus={() => !panel.current?.contains(document.activeElement) && panel.current}
          finalFocus={false}
          className="fixed inset-0 z-30 flex flex-col bg-canvas outline-none! lg:inset-s-auto lg:top-13 lg:w-94 lg:border-s lg:shadow-xl lg:shadow-black/5"
        >
          <div className="flex min-h-10 items-center gap-1 border-b bg-surface ps-4 pe-2 max-lg:min-h-13">
            <Base.Title className="me-auto text-sm font-semibold">{t("Comments")}</Base.Title>
            {tab(false, t("Unresolved"), open.length)}
            {tab(true, t("Resolved"), resolved.length)}
            <Base.Close aria-label={t("Close")} className={buttonClass({ variant: "quiet", square: true })}>
              <X />
            </Base.Close>
          </div>
          <div className="min-h-0 flex-1 overflow-y-auto overscroll-contain">
            <div className="grid grid-cols-1 gap-2 border-b bg-surface px-4 py-3">
              <SubjectSelect resource={resource} path={path} onChange={(next) => setView({ ...view, path: next })} />
              <Composer
                unsentKey={unsentKey("new", resource.name, row.rowId)}
                label={t("New comment")}
                sendLabel={t("Comment")}
                focusOn={focus.path !== undefined && focus}
                loadPeople={() => callInBackground("records.mentionable", address)}
                send={(words) => call("records.startThread", { ...address, ...words })}
                onSent={(thread) => {
                  comments.put(thread.id, thread);
                  setView((before) => ({ ...before, showsResolved: false }));
                  panel.current?.querySelector("textarea")?.focus();
                }}
              />
            </div>
            <div className="grid grid-cols-1 gap-3 p-3">
              {focus.thread !== undefined && !linked && (
                <Notice tone="info">{t("That thread has been deleted, or you may not see it.")}</Notice>
              )}
              {here?.map(cardOf)}
              {Boolean(elsewhere?.length) && (
                <h3 className="mt-1 px-1 text-xs font-medium text-muted">{t("In other versions and languages")}</h3>
              )}
              {elsewhere?.map(cardOf)}
              {listed.length === 0 && (
                <p className="grid justify-items-center gap-2 px-4 py-10 text-center text-sm text-muted">
                  <MessagesSquare className="size-5" />
                  {showsResolved
                    ? t("Nothing has been resolved yet.")
                    : t("No open comments. Visitors never see comments.")}
                </p>
              )}
              {about.length < threads.length && (
                <button
                  type="button"
                  className="mx-auto py-1 text-sm font-medium text-accent hover:underline"
                  onClick={() => setView({ ...view, path: undefined })}
                >
                  {t("Show all comments")}
                </button>
              )}
            </div>
          </div>
        </Base.Popup>
      </Base.Portal>
    </Base.Root>
  );
}
