import { useEffect, useEffectEvent, useState } from "react";
import { newItemId } from "@/lib/model/fields/group/items";
import { changedValues, pickValues, sameValue, type Values } from "@/lib/schema/row";
import { timesAgreedToLose } from "../form/unsaved";
import type { RowForm } from "../form/use-row-form";
import { forgetTyping, keepTyping, keysInUse } from "./kept-typing";
import type { Leftover } from "./leftover";

const DELAY_MS = 300;

interface Options {
  zone: string;
  /** Entries that came with the address, and that another visit would therefore lack. */
  initial: Values;
  /** What edits were typed over whose conflict is not settled, so that a second crash does not hide it. */
  overtaken: () => Values;
}

/** Keeps a form's edits under a key of its own, so that two tabs never meet. Says whether the browser has refused. */
export function useKeeping(prefix: string, { form, began }: RowForm, { zone, initial, overtaken }: Options): boolean {
  const [isRefused, setRefused] = useState(false);
  const leftover = useEffectEvent((): Leftover | undefined => {
    const [before, entries] = [began(), form.getValues()];
    const edits = changedValues(before, entries);
    if (Object.keys(edits).length === 0) return undefined;
    const all = { ...pickValues(entries, Object.keys(initial)), ...edits };
    return { edits: all, began: pickValues({ ...before, ...overtaken() }, Object.keys(all)), zone };
  });

  useEffect(() => {
    const key = `${prefix}${newItemId()}`;
    const listening = new AbortController();
    const { signal } = listening;
    let timer: number | undefined;
    let written: Leftover | undefined;
    // An agreement to lose the edits counts once the form goes, since a dialog may yet be cancelled. Typing takes it back.
    let [agreedAtChange, agreedAtEdit] = [timesAgreedToLose(), timesAgreedToLose()];

    // The browser gives the lock up when the tab closes or crashes. Until then, no other tab offers these edits.
    function hold(): void {
      if (keysInUse.has(key)) return;
      keysInUse.add(key);
      const untilLeft = new Promise((resolve) => signal.addEventListener("abort", resolve));
      navigator.locks?.request(key, () => untilLeft).catch(() => {});
    }
    function write(): void {
      if (timer === undefined) return;
      clearTimeout(timer);
      timer = undefined;
      const kept = structuredClone(leftover());
      if (kept && sameValue(kept, written)) return;
      [written, agreedAtEdit] = [kept, agreedAtChange];
      if (kept) hold();
      else forgetTyping(key);
      setRefused(kept !== undefined && !keepTyping(key, kept));
    }
    function onLeave(): void {
      write();
      if (timesAgreedToLose() > agreedAtEdit) forgetTyping(key);
    }
    const unsubscribe = form.subscribe({
      formState: { values: true },
      callback() {
        agreedAtChange = timesAgreedToLose();
        timer ??= window.setTimeout(write, DELAY_MS);
      },
    });
    addEventListener("pagehide", onLeave, { signal });
    document.addEventListener("visibilitychange", write, { signal });
    return () => {
      unsubscribe();
      onLeave();
      keysInUse.delete(key);
      listening.abort();
    };
  }, [prefix, form]);

  return isRefused;
}
