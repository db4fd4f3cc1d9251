"use client";
import { MessageSquare } from "lucide-react";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import type { Comments } from "./use-comments";

const CommentsPanel = dynamic(async () => (await import("./comments-panel")).CommentsPanel, { ssr: false });

export function CommentsButton({ comments }: { comments: Comments }): ReactNode {
  const t = useText();
  const { threads, focus, setFocus } = comments;
  const count = threads.filter(({ resolvedAt }) => !resolvedAt).length;
  const isMentioned = threads.some((thread) => thread.comments.some(({ isUnread }) => isUnread));
  const name = isMentioned
    ? t("Comments, {count, number} open. You are mentioned.", { count })
    : count > 0
      ? t("Comments, {count, number} open", { count })
      : t("Comments");
  return (
    <>
      <Button
        aria-label={name}
        title={name}
        aria-haspopup="dialog"
        aria-expanded={focus !== undefined}
        className="relative px-2! aria-expanded:border-accent aria-expanded:text-accent"
        onClick={() => setFocus(focus ? undefined : {})}
      >
        <MessageSquare />
        {count > 0 && t("{count, number}", { count })}
        {isMentioned && (
          <span className="absolute -inset-e-1 -top-1 size-2.5 rounded-full bg-solid ring-2 ring-surface" />
        )}
      </Button>
      {focus && <CommentsPanel comments={comments} focus={focus} />}
    </>
  );
}
