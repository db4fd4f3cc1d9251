"use client";
import { List } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { EditableMessage } from "@/lib/messages/editable";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { useText } from "../ui/use-text";
import { MessageEditor } from "./message-editor";
import { MESSAGE_ATTRIBUTE, messagesOn, trackMessages } from "./message-tracker";
import "./edit-mode.css";

interface Props {
  locale: string;
  messages: readonly EditableMessage[];
}

/** Edit mode: a click on a message opens its editor, in place of whatever the click would have done. */
export function MessageEditing({ locale, messages }: Props): ReactNode {
  const t = useText();
  const [onPage, setOnPage] = useState<number[]>([]);
  const [chosen, setChosen] = useState<number[]>([]);

  useEffect(
    () => trackMessages((numbers) => setOnPage((known) => (String(known) === String(numbers) ? known : numbers))),
    [],
  );

  useEffect(() => {
    function onClick(event: MouseEvent): void {
      const clicked = event.target instanceof Element && !event.altKey ? event.target : undefined;
      const element = clicked?.closest(`[${MESSAGE_ATTRIBUTE}]`);
      // A link that has no message of its own works as ever, even inside an element that has one.
      const control = clicked?.closest("a, button");
      if (!element || (control && control !== element && element.contains(control))) return;
      event.preventDefault();
      event.stopPropagation();
      setChosen(messagesOn(element));
    }
    addEventListener("click", onClick, true);
    return () => removeEventListener("click", onClick, true);
  }, []);

  const [listing, setListing] = useState(false);
  const listed = listing ? onPage : chosen;
  const editing = chosen.length === 1 ? messages[chosen[0] ?? -1] : undefined;

  function closeList(): void {
    setListing(false);
    setChosen([]);
  }

  return (
    <>
      <Button variant="quiet" onClick={() => setListing(true)}>
        <List />
        {t("{count, plural, one {# text} other {# texts}}", { count: onPage.length })}
      </Button>
      {(listing || chosen.length > 1) && !editing && (
        <Dialog
          shape="drawer"
          title={t("Texts on this page")}
          description={t("To follow a link in edit mode, hold Alt as you click it.")}
          onClose={closeList}
        >
          <ul className="-mx-2">
            {listed.map((number) => (
              <li key={number}>
                <button
                  type="button"
                  className="w-full rounded-md p-2 text-start hover:bg-hover"
                  onClick={() => setChosen([number])}
                >
                  <bdi lang={locale}>{messages[number]?.value}</bdi>
                  <span className="block font-mono text-xs text-muted">{messages[number]?.key}</span>
                </button>
              </li>
            ))}
          </ul>
        </Dialog>
      )}
      {editing && <MessageEditor key={editing.key} locale={locale} message={editing} onClose={() => setChosen([])} />}
    </>
  );
}
