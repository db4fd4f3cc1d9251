import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { toast } from "sonner";
import type { QueueView } from "../../../lib/admin/queue-view";
import { call } from "../call";
import { useUnsavedWarning } from "../form/unsaved";
import { useAction } from "../use-action";
import { hasEdits, type Line, lineOf } from "./line";
import { useKeptLines } from "./use-kept-lines";

const PAGE = 50;
const MOST_LISTED = 1000;

export interface Queue {
  lines: Line[];
  current: Line | undefined;
  /** Texts that are still open, listed or not. */
  left: number;
  busy: boolean;
  open: (id: string) => void;
  step: (by: 1 | -1) => void;
  type: (value: string) => void;
  /** Gives up the current text's recovered typing. */
  discard: () => void;
  /** Saves the current text, and opens the next that is not done. */
  save: () => Promise<void>;
  more: () => Promise<void>;
}

/** The list stays as it was loaded and only grows, so that nothing moves under a translator's hands. */
export function useQueue(view: QueueView, locale: string): Queue {
  const query = Object.fromEntries(useSearchParams());
  const { busy, run } = useAction();
  const [lines, setLines] = useKeptLines(view.items, locale);
  const [currentId, setCurrentId] = useState(view.items[0]?.id);
  const [left, setLeft] = useState(view.total);
  const position = lines.findIndex(({ item }) => item.id === currentId);
  const current = lines[position];
  useUnsavedWarning(lines.some(hasEdits));

  const change = (id: string | undefined, changes: Partial<Line>): void =>
    setLines((all) => all.map((line) => (line.item.id === id ? { ...line, ...changes } : line)));

  async function load(): Promise<Line[]> {
    const limit = Math.min(MOST_LISTED, lines.filter(({ saved }) => !saved).length + PAGE);
    const result = await run(() => call("queue.more", { query, limit }));
    if (!result.ok) toast.error(result.message);
    if (!result.ok) return [];
    const added = result.data.items.filter(({ id }) => !lines.some(({ item }) => item.id === id)).map(lineOf);
    setLines((all) => [...all, ...added]);
    setLeft(result.data.total);
    return added;
  }

  async function save(): Promise<void> {
    if (!current || busy) return;
    const { item, value, known: previous } = current;
    const edit = { locale, value, previous };
    const result = await run(() =>
      item.kind === "message"
        ? call("queue.saveMessage", { ...edit, key: item.line.key, eventId: item.eventId, source: item.source })
        : call("queue.saveContent", {
            ...item.row,
            ...edit,
            field: item.field.name,
            from: item.from,
            source: item.seen,
          }),
    );
    if (!result.ok) return change(item.id, { refusal: result.issues[0]?.message ?? result.message });
    if ("current" in result.data)
      return change(item.id, { known: result.data.current, isContested: true, refusal: undefined });
    change(item.id, { known: value, saved: result.data.fate, isContested: false, refusal: undefined });
    if (!current.saved) setLeft((count) => Math.max(0, count - 1));
    const isOpen = ({ saved }: Line): boolean => !saved;
    const next = lines.slice(position + 1).find(isOpen) ?? (await load())[0] ?? lines.slice(0, position).find(isOpen);
    // The translator may have opened another text meanwhile.
    setCurrentId((id) => (id === item.id ? next?.item.id : id));
  }

  return {
    ...{ lines, current, left, busy, save, open: setCurrentId },
    step: (by) => setCurrentId((lines[position + by] ?? current)?.item.id),
    type: (value) => change(currentId, { value, refusal: undefined }),
    discard: () => change(currentId, { value: current?.item.value ?? "", isRecovered: false, isContested: false }),
    async more() {
      const [first] = await load();
      setCurrentId((id) => id ?? first?.item.id);
    },
  };
}
