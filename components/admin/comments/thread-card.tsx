"use client";
import clsx from "clsx";
import { Check, Link2, RotateCcw } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { toast } from "sonner";
import { rowPath } from "@/lib/admin/paths";
import { withBase } from "@/lib/base/network/mount-paths";
import { anchorLabels } from "@/lib/features/comments/anchor";
import type { Thread } from "@/lib/features/comments/read-threads";
import { threadPath } from "@/lib/features/comments/thread-path";
import { AppLink } from "../../ui/app-link";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { callInBackground } from "../call-in-background";
import { useAction } from "../use-action";
import { usePlaceName } from "../use-place-name";
import { CommentItem } from "./comment-item";
import { Composer } from "./composer";
import { unsentAt, useUnsentKey } from "./unsent";
import { type Comments, isHere } from "./use-comments";

interface Props {
  comments: Comments;
  thread: Thread;
  now: number;
  /** A link has led to it. */
  isLinked: boolean;
  onShowField: (path: string) => void;
  /** It leaves the list, and the focus with it. */
  onLeave: () => void;
}

function Subject({ comments, thread, onShowField }: Pick<Props, "comments" | "thread" | "onShowField">): ReactNode {
  const t = useText();
  const placeName = usePlaceName();
  const { path, row, isGone, blockText } = thread;
  const here = isHere(comments, thread);
  const label = path && anchorLabels(comments.resource.fields, path, thread.blockTypes).join(" › ");
  return (
    <div className="min-w-0 flex-1 py-1.5 text-xs wrap-anywhere text-muted">
      {path && here && !isGone ? (
        <button
          type="button"
          className="-my-1 py-1 text-start font-medium text-accent hover:underline"
          onClick={() => onShowField(path)}
        >
          {label}
        </button>
      ) : (
        <span className="font-medium">{label ?? comments.resource.singularLabel}</span>
      )}
      {isGone && !row.isInTrash && <span className="text-caution">{` · ${t("removed since")}`}</span>}
      {blockText && (
        <p className="truncate">
          <bdi>{blockText}</bdi>
        </p>
      )}
      {row.isInTrash && <p>{t("{place}, now in the trash", { place: placeName(row) })}</p>}
      {!here && !row.isInTrash && (
        <AppLink
          href={rowPath(row.resource, row, { thread: thread.id })}
          className="-mb-1 block w-fit py-1 underline hover:text-ink"
        >
          {placeName(row)}
        </AppLink>
      )}
    </div>
  );
}

export function ThreadCard({ comments, thread, now, isLinked, onShowField, onLeave }: Props): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const { id, resolvedAt, row } = thread;
  const card = useRef<HTMLElement>(null);
  const unsentKey = useUnsentKey()("reply", id);
  const [reply, setReply] = useState<"asked" | "resumed" | undefined>(() => unsentAt(unsentKey) && "resumed");
  const lastUnread = thread.comments.findLast(({ isUnread }) => isUnread)?.id;
  // It stays marked for as long as the panel is open, though it is read the moment that it is seen.
  const [wasUnread, setWasUnread] = useState(false);
  if (lastUnread && !wasUnread) setWasUnread(true);

  const markRead = useEffectEvent(async (upTo: number) => {
    await callInBackground("comments.read", { id, upTo });
    await comments.reload();
  });
  useEffect(() => {
    if (!lastUnread || !card.current) return;
    const watcher = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      watcher.disconnect();
      void markRead(lastUnread);
    });
    watcher.observe(card.current);
    return () => watcher.disconnect();
  }, [lastUnread]);

  useEffect(() => {
    if (isLinked) card.current?.focus();
  }, [isLinked]);

  async function setResolved(resolved: boolean): Promise<boolean> {
    const result = await run(() => call("comments.resolve", { id, resolved }));
    if (result.ok) comments.put(id, result.data);
    else toast.error(result.message);
    return result.ok;
  }

  async function toggle(): Promise<void> {
    if (!(await setResolved(!resolvedAt))) return;
    onLeave();
    const action = { label: t("Undo"), onClick: () => void setResolved(Boolean(resolvedAt)) };
    toast(resolvedAt ? t("The thread is open again.") : t("The thread is resolved."), { action });
  }

  async function copyLink(): Promise<void> {
    const link = location.origin + withBase(threadPath(row.resource, row.id, id));
    try {
      await navigator.clipboard.writeText(link);
      toast(t("The link is copied."));
    } catch {
      prompt(t("Copy link"), link);
    }
  }

  const keepFocus = (): void => card.current?.focus({ preventScroll: true });
  function endReply(): void {
    setReply(undefined);
    keepFocus();
  }
  const toggleLabel = resolvedAt ? t("Reopen") : t("Resolve");

  return (
    <article
      ref={card}
      tabIndex={-1}
      aria-label={t("Thread by {name}", { name: thread.comments[0]?.author ?? "" })}
      className={clsx(
        "scroll-m-3 rounded-lg border bg-surface px-3 pt-1 pb-3 text-sm shadow-xs outline-none!",
        (isLinked || wasUnread) && "border-accent! ring-2 ring-accent/15",
      )}
    >
      <div className="-me-2 mb-1 flex items-start">
        <Subject {...{ comments, thread, onShowField }} />
        <Button variant="quiet" square aria-label={t("Copy link")} title={t("Copy link")} onClick={copyLink}>
          <Link2 />
        </Button>
        <Button variant="quiet" square aria-label={toggleLabel} title={toggleLabel} busy={busy} onClick={toggle}>
          {!busy && (resolvedAt ? <RotateCcw /> : <Check />)}
        </Button>
      </div>
      <ol className="grid grid-cols-1 gap-3">
        {thread.comments.map((comment) => (
          <CommentItem
            key={comment.id}
            {...{ comment, now }}
            threadId={id}
            onChange={(changed) => {
              comments.put(id, changed);
              if (!changed) onLeave();
            }}
            onDone={keepFocus}
          />
        ))}
      </ol>
      {resolvedAt && (
        <p className="mt-3 flex items-center gap-1.5 text-xs text-muted">
          <Check className="size-3.5 text-live" />
          {t("Resolved by {name}", { name: thread.resolvedBy ?? "" })}
        </p>
      )}
      <div className="mt-3">
        {reply ? (
          <Composer
            unsentKey={unsentKey}
            label={t("Your reply")}
            sendLabel={resolvedAt ? t("Reply and reopen") : t("Reply")}
            focusOn={reply === "asked"}
            loadPeople={() => callInBackground("comments.mentionable", { id })}
            send={(words) => call("comments.reply", { id, ...words })}
            onSent={(changed) => {
              comments.put(id, changed);
              endReply();
              if (resolvedAt) comments.setFocus({ thread: id });
            }}
            onCancel={endReply}
          />
        ) : (
          <button
            type="button"
            className="h-8 w-full rounded-md bg-canvas px-2.5 text-start text-muted hover:text-ink"
            onClick={() => setReply("asked")}
          >
            {t("Reply…")}
          </button>
        )}
      </div>
    </article>
  );
}
