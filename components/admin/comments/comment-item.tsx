"use client";
import { Pencil, Trash2 } from "lucide-react";
import { useLocale } from "next-intl";
import { type ReactNode, useState } from "react";
import { splitMentions } from "@/lib/features/comments/mention-text";
import type { Comment, Thread } from "@/lib/features/comments/read-threads";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { Avatar } from "../avatar";
import { call } from "../call";
import { callInBackground } from "../call-in-background";
import { ConfirmDialog } from "../confirm-dialog";
import { useTimes } from "../time/use-times";
import { Composer } from "./composer";
import { unsentAt, useUnsentKey } from "./unsent";

const UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
] as const;

function Ago({ at, now }: { at: Date; now: number }): ReactNode {
  const t = useText();
  const exact = useTimes().instant(new Date(at).setUTCSeconds(0));
  const words = new Intl.RelativeTimeFormat(useLocale(), { style: "short" });
  const age = now - at.getTime();
  const [unit, size = 1] = UNITS.find(([, length]) => age >= length) ?? [];
  const count = Math.floor(age / size);
  return (
    <time dateTime={at.toISOString()} title={exact}>
      {!unit ? t("just now") : unit === "day" && count > 6 ? exact : words.format(-count, unit)}
    </time>
  );
}

function Words({ text, mentions }: { text: string; mentions: Comment["mentions"] }): ReactNode {
  const parts = splitMentions(text, mentions);
  // Over REST, someone can be mentioned without their name in the text.
  const unnamed = mentions.filter(({ name }) => !parts.some(({ person }) => person?.name === name));
  const all = [...parts, ...unnamed.flatMap((person) => [{ text: " " }, { text: `@${person.name}`, person }])];
  return (
    <p dir="auto" className="leading-relaxed wrap-anywhere whitespace-pre-wrap">
      {all.map((part, at) =>
        "person" in part ? (
          <bdi key={at} className="rounded-sm bg-accent/10 px-0.5 font-medium text-accent">
            {part.text}
          </bdi>
        ) : (
          part.text
        ),
      )}
    </p>
  );
}

interface Props {
  threadId: number;
  comment: Comment;
  now: number;
  onChange: (thread: Thread | undefined) => void;
  /** What had the focus is gone. */
  onDone: () => void;
}

export function CommentItem({ threadId, comment, now, onChange, onDone }: Props): ReactNode {
  const t = useText();
  const { id, author, text, mentions } = comment;
  const unsentKey = useUnsentKey()("edit", id);
  const [task, setTask] = useState<"edit" | "resume" | "delete" | undefined>(() => unsentAt(unsentKey) && "resume");
  const isEditing = task === "edit" || task === "resume";
  if (text === null) return <li className="text-muted italic">{t("This comment was deleted.")}</li>;

  function finish(): void {
    setTask(undefined);
    onDone();
  }

  return (
    <li className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2">
      <Avatar name={author} />
      <div className="flex h-6 items-center gap-1.5">
        <bdi className="truncate font-medium">{author}</bdi>
        <span className="shrink-0 text-xs text-muted">
          <Ago at={comment.createdAt} now={now} />
          {comment.editedAt && ` · ${t("edited")}`}
        </span>
        {comment.isOwn && !isEditing && (
          <div className="ms-auto -me-2">
            <Menu
              label={t("Actions for your comment")}
              items={[
                { label: t("Edit"), icon: Pencil, onSelect: () => setTask("edit") },
                { label: t("Delete"), icon: Trash2, danger: true, onSelect: () => setTask("delete") },
              ]}
            />
          </div>
        )}
      </div>
      <div className="col-2">
        {isEditing ? (
          <Composer
            unsentKey={unsentKey}
            label={t("Your comment")}
            sendLabel={t("Save comment")}
            initial={{ text, picked: mentions }}
            focusOn={task === "edit"}
            loadPeople={() => callInBackground("comments.mentionable", { id: threadId })}
            send={(words) => call("comments.edit", { id, ...words })}
            onSent={(thread) => {
              onChange(thread);
              finish();
            }}
            onCancel={finish}
          />
        ) : (
          <Words text={text} mentions={mentions} />
        )}
      </div>
      {task === "delete" && (
        <ConfirmDialog
          title={t("Delete your comment?")}
          description={t("This cannot be undone. Replies to it stay.")}
          confirmLabel={t("Delete comment")}
          action={() => call("comments.delete", { id })}
          onDone={(thread) => {
            onChange(thread);
            onDone();
          }}
          onClose={() => setTask(undefined)}
        />
      )}
    </li>
  );
}
