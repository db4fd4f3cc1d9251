"use client";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import { unique } from "@/lib/base/collections/group-by";
import { type Person, splitMentions } from "@/lib/features/comments/mention-text";
import type { Thread } from "@/lib/features/comments/read-threads";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { useAction } from "../use-action";
import { type Mentionable, MentionInput } from "./mention-input";
import { keepUnsent, type Unsent, unsentAt } from "./unsent";

interface Props {
  /** Where what is typed waits until it is sent. */
  unsentKey: string;
  label: string;
  sendLabel: string;
  initial?: Unsent;
  /** The text takes the focus at first, and again whenever this changes, unless it is `false`. */
  focusOn?: unknown;
  loadPeople: () => Promise<Mentionable[] | undefined>;
  send: (words: { text: string; mentions: string[] }) => Promise<ActionResult<Thread>>;
  onSent: (thread: Thread) => void;
  onCancel?: () => void;
}

const EMPTY: Unsent = { text: "", picked: [] };

/** A name that is typed out counts as picked, unless two people have it. */
function mentionsIn({ text, picked }: Unsent, people: readonly Person[]): string[] {
  const unmistakable = people.filter(({ id, name }) => !people.some((other) => other.name === name && other.id !== id));
  return unique(splitMentions(text, [...picked, ...unmistakable]).flatMap(({ person }) => person?.id ?? []));
}

export function Composer({ unsentKey, initial = EMPTY, focusOn = true, onCancel, ...props }: Props): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const input = useRef<HTMLTextAreaElement>(null);
  const [unsent, setUnsent] = useState(() => unsentAt(unsentKey) ?? initial);
  const [people, setPeople] = useState<Mentionable[]>();
  const [error, setError] = useState<string>();
  const isEmpty = !unsent.text.trim();

  useEffect(() => {
    if (focusOn === false) return;
    input.current?.focus();
    input.current?.setSelectionRange(input.current.value.length, input.current.value.length);
  }, [focusOn]);

  function change(next: Unsent): void {
    setUnsent(next);
    setError(undefined);
    keepUnsent(unsentKey, next);
  }

  async function send(): Promise<void> {
    if (isEmpty || busy) return;
    const result = await run(async () => {
      const known = unsent.text.includes("@") ? ((await props.loadPeople()) ?? people) : [];
      return props.send({ text: unsent.text, mentions: mentionsIn(unsent, known ?? []) });
    });
    if (!result.ok) return setError(result.issues[0]?.message ?? result.message);
    change(EMPTY);
    props.onSent(result.data);
  }

  function cancel(): void {
    change(EMPTY);
    onCancel?.();
  }

  return (
    <div className="grid grid-cols-1 gap-2">
      <MentionInput
        inputRef={input}
        label={props.label}
        text={unsent.text}
        people={people}
        readOnly={busy}
        onChange={(text, person) => change({ text, picked: person ? [person, ...unsent.picked] : unsent.picked })}
        onFocus={async () => setPeople(await props.loadPeople())}
        onSend={send}
      />
      {error && (
        <p role="alert" className="text-xs font-medium text-danger">
          {error}
        </p>
      )}
      <div className="flex justify-end gap-2">
        {onCancel && (
          <Button variant="quiet" onClick={cancel}>
            {t("Cancel")}
          </Button>
        )}
        <Button variant={isEmpty ? "secondary" : "primary"} busy={busy} disabled={isEmpty} onClick={send}>
          {props.sendLabel}
        </Button>
      </div>
    </div>
  );
}
