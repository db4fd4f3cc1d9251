import { type Dispatch, type SetStateAction, useEffect, useRef, useState, useSyncExternalStore } from "react";
import type { QueueItem } from "../../../lib/admin/queue-view";
import { timesAgreedToLose } from "../form/unsaved";
import { forgetTyping, keepTyping, keptTyping, keysInUse, typingKey } from "../recovery/kept-typing";
import { useSite } from "../site-context";
import { hasEdits, type Line, lineOf, type Typing, withTyping } from "./line";

const never = (): (() => void) => () => {};

/** Another tab may have typed over it since. */
function forgetOwn(key: string, { value }: Line): void {
  if (keptTyping<Typing>(key)?.value === value) forgetTyping(key);
}

/** The queue's lines, whose unsaved typing outlasts the tab. A line that joins them gets its kept typing back. */
export function useKeptLines(items: QueueItem[], locale: string): [Line[], Dispatch<SetStateAction<Line[]>>] {
  const prefix = typingKey(useSite().user.id, "queue", locale);
  const [lines, setLines] = useState(() => items.map(lineOf));
  const [lookedUp, setLookedUp] = useState(0);
  // The server cannot know what the browser has kept.
  const isHydrated = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  if (isHydrated && lookedUp < lines.length) {
    setLookedUp(lines.length);
    setLines(lines.map((line, at) => (at < lookedUp ? line : withTyping(line, keptTyping(prefix + line.item.id)))));
  }

  const own = useRef({ written: new Map<string, Line>(), agreedAtEdit: 0 });
  useEffect(() => {
    const { written } = own.current;
    for (const line of lines) {
      const key = prefix + line.item.id;
      const before = written.get(key);
      if (line === before) continue;
      if (hasEdits(line)) {
        const { value, known, isContested } = line;
        keepTyping(key, { value, known, isContested });
        written.set(key, line);
        keysInUse.add(key);
        own.current.agreedAtEdit = timesAgreedToLose();
      } else if (before) {
        forgetOwn(key, before);
        written.delete(key);
        keysInUse.delete(key);
      }
    }
  }, [lines, prefix]);

  useEffect(() => {
    const kept = own.current;
    function onLeave(): void {
      if (timesAgreedToLose() > kept.agreedAtEdit) for (const [key, line] of kept.written) forgetOwn(key, line);
    }
    addEventListener("pagehide", onLeave);
    return () => {
      removeEventListener("pagehide", onLeave);
      onLeave();
      for (const key of kept.written.keys()) keysInUse.delete(key);
    };
  }, []);

  return [lines, setLines];
}
