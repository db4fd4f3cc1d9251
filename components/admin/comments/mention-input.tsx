"use client";
import clsx from "clsx";
import { type KeyboardEvent, type ReactNode, type RefObject, useId, useState } from "react";
import { flushSync } from "react-dom";
import { beginsMention, MAX_COMMENT_LENGTH, type Person } from "@/lib/features/comments/mention-text";
import { Textarea } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { Avatar } from "../avatar";

export type Mentionable = Person & { role: string };

interface Props {
  inputRef: RefObject<HTMLTextAreaElement | null>;
  label: string;
  text: string;
  /** Unknown until they have loaded. */
  people: readonly Mentionable[] | undefined;
  readOnly: boolean;
  onChange: (text: string, picked?: Person) => void;
  onFocus: () => void;
  onSend: () => void;
}

const MAX_OFFERED = 6;

const plain = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** The "@" before the caret and what follows it. A Japanese keyboard writes a wide one. */
function askedAt(text: string, caret: number): { from: number; words: string } | undefined {
  const before = text.slice(0, caret).replaceAll("＠", "@");
  const found = /@(?!\s)([^@\n]{0,40})$/.exec(before);
  return found && beginsMention(before, found.index) ? { from: found.index, words: plain(found[1] ?? "") } : undefined;
}

/** A text in which "@" offers people. The focus stays in the text, and the arrow keys move through them. */
export function MentionInput({ inputRef, label, text, people, readOnly, ...on }: Props): ReactNode {
  const t = useText();
  const id = useId();
  const [caret, setCaret] = useState<number>();
  const [position, setPosition] = useState(0);
  const [dismissedAt, setDismissedAt] = useState<number>();
  const found = caret === undefined ? undefined : askedAt(text, caret);
  const asked = found?.from === dismissedAt ? undefined : found;
  const rank = ({ name }: Person): number => ` ${plain(name)}`.indexOf(` ${asked?.words}`) >>> 0;
  const offered = (asked ? (people ?? []) : [])
    .filter(({ name }) => plain(name).includes(asked?.words ?? ""))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_OFFERED);
  const active = offered[position] ?? offered[0];
  const findsNobody = people && asked && offered.length === 0 && !asked.words.includes(" ");

  function pick(person: Person): void {
    if (!asked) return;
    const head = `${text.slice(0, asked.from)}@${person.name} `;
    flushSync(() => on.onChange(head + text.slice(caret).replace(/^ /, ""), { id: person.id, name: person.name }));
    inputRef.current?.setSelectionRange(head.length, head.length);
    setCaret(head.length);
    setDismissedAt(asked.from);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, shiftKey } = event;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (event.nativeEvent.isComposing) return;
    if (key === "Enter" && (ctrlKey || metaKey)) on.onSend();
    else if (key === "Escape" && (active || findsNobody)) setDismissedAt(asked?.from);
    else if (active && step) setPosition((offered.indexOf(active) + step + offered.length) % offered.length);
    else if (active && !shiftKey && (key === "Enter" || key === "Tab")) pick(active);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div>
      <Textarea
        ref={inputRef}
        aria-label={label}
        aria-autocomplete="list"
        aria-controls={active && id}
        aria-activedescendant={active && `${id}-${active.id}`}
        placeholder={t("Write a comment. @ mentions someone.")}
        dir={text ? "auto" : undefined}
        maxLength={MAX_COMMENT_LENGTH}
        className="block max-h-56! min-h-16! resize-none text-sm"
        readOnly={readOnly}
        value={text}
        onChange={({ target }) => {
          on.onChange(target.value);
          setCaret(target.selectionStart);
          setPosition(0);
          if (target.value.length < text.length) setDismissedAt(undefined);
        }}
        onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
        onFocus={on.onFocus}
        onBlur={() => setCaret(undefined)}
        onKeyDown={onKeyDown}
      />
      <div className="relative">
        {active && (
          <ul
            id={id}
            role="listbox"
            aria-label={t("People who can see this")}
            ref={showWhole}
            className="absolute inset-x-0 top-1 z-10 popup p-1"
          >
            {offered.map((person, at) => (
              <li
                key={person.id}
                id={`${id}-${person.id}`}
                role="option"
                aria-selected={person === active}
                className={clsx("popup-item", person === active && "bg-hover")}
                onPointerMove={() => setPosition(at)}
                onMouseDown={(event) => {
                  event.preventDefault();
                  pick(person);
                }}
              >
                <Avatar name={person.name} />
                <bdi className="truncate">{person.name}</bdi>
                <span className="ms-auto shrink-0 text-xs text-muted">{person.role}</span>
              </li>
            ))}
          </ul>
        )}
        <div aria-live="polite">
          {findsNobody && (
            <p className="absolute inset-x-0 top-1 z-10 popup px-3 py-2 text-sm text-muted">
              {t("Nobody of that name can see this.")}
            </p>
          )}
        </div>
      </div>
    </div>
  );
}

function showWhole(list: HTMLElement | null): void {
  list?.scrollIntoView({ block: "nearest" });
}
