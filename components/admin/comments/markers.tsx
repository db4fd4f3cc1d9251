"use client";
import clsx from "clsx";
import { MessageSquare, MessageSquarePlus } from "lucide-react";
import { createContext, type KeyboardEvent, type ReactNode, use } from "react";
import { MarkerContext } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { type Comments, isAbout, isHere } from "./use-comments";

const CommentsContext = createContext<Comments | undefined>(undefined);

const LOOK = "-my-1 me-auto flex h-6 min-w-6 shrink-0 items-center justify-center gap-1 rounded-md";

/** The count of a field's or block's open threads. Without any it is a way to begin one, which Tab passes by. */
function CommentMarker({ path, label }: { path: string; label: string }): ReactNode {
  const t = useText();
  const comments = use(CommentsContext);
  if (!comments) return null;
  const count = comments.threads.filter((one) => !one.resolvedAt && isHere(comments, one) && isAbout(one, path)).length;
  const name =
    count === 0
      ? t("Comment on {label}", { label })
      : t("{count, plural, one {# open thread} other {# open threads}} on {label}", { count, label });
  return (
    <button
      type="button"
      data-marker={count === 0 ? "empty" : "counted"}
      title={name}
      {...(count === 0 ? { tabIndex: -1 } : { "aria-label": name })}
      className={clsx(
        LOOK,
        count === 0
          ? "text-muted hover:bg-hover hover:text-ink"
          : "bg-accent/10 px-1.5 text-xs font-medium text-accent hover:bg-accent/15",
      )}
      onClick={() => comments.setFocus({ path })}
    >
      {count === 0 ? <MessageSquarePlus className="size-3.5" /> : <MessageSquare className="size-3.5" />}
      {count > 0 && t("{count, number}", { count })}
    </button>
  );
}

/** Gives the fields and blocks inside their markers. Ctrl+Alt+M comments on the one that has the focus. */
export function CommentMarkers({ comments, children }: { comments?: Comments; children: ReactNode }): ReactNode {
  function onKeyDown(event: KeyboardEvent): void {
    // On many keyboards Ctrl and Alt are AltGr, with which this key writes a letter.
    const isAsked = event.metaKey ? event.code === "KeyM" : event.ctrlKey && /^m$/i.test(event.key);
    if (!isAsked || !event.altKey) return;
    const around = (event.target as Element).closest("[data-field], [data-block]");
    around?.querySelector<HTMLElement>("[data-marker]")?.click();
    event.preventDefault();
  }
  return (
    <CommentsContext value={comments}>
      <MarkerContext value={CommentMarker}>
        <div role="presentation" className="min-w-0" onKeyDown={onKeyDown}>
          {children}
        </div>
      </MarkerContext>
    </CommentsContext>
  );
}
