"use client";
import { usePathname } from "next/navigation";
import { type ReactNode, type SyntheticEvent, useEffect, useState } from "react";
import type { Control, EarlyRecord } from "./recorder";
import { isForeign, repeatEdits, repeatSubmit } from "./replay";

const RETRY_MS = 30;

/** A page comes to life in parts, and React does not say when. So what it has not heard is offered until it does. */
function keepRepeating(record: EarlyRecord): () => void {
  let timer: number | undefined;
  function repeat(): void {
    timer = undefined;
    if (record.edits.size > 0) repeatEdits(record);
    else repeatSubmit(record);
    if (record.edits.size > 0 || record.submit) schedule();
  }
  function schedule(): void {
    timer ??= window.setTimeout(repeat, RETRY_MS);
  }
  // The next letter must find the earlier ones in place.
  const beforeInput = (): void => repeatEdits(record);
  record.onRecorded = schedule;
  addEventListener("beforeinput", beforeInput, true);
  schedule();
  return () => {
    record.onRecorded = undefined;
    removeEventListener("beforeinput", beforeInput, true);
    clearTimeout(timer);
  };
}

function hearEdit({ target }: SyntheticEvent): void {
  window.almanacEarlyInput?.edits.delete(target as Control);
}

function hearInput(event: SyntheticEvent): void {
  if (isForeign(event.target as Control)) hearEdit(event);
}

function hearSubmit(): void {
  if (window.almanacEarlyInput) window.almanacEarlyInput.submit = undefined;
}

/** Hands what was typed, chosen or submitted before the scripts had loaded to the controls inside. Needs `RecorderScript`. */
export function EarlyInput({ children }: { children: ReactNode }): ReactNode {
  const path = usePathname();
  const [firstPath] = useState(path);
  useEffect(() => {
    const record = window.almanacEarlyInput;
    if (!record || record.listening.signal.aborted) return;
    // Only the first page comes as HTML.
    return path === firstPath ? keepRepeating(record) : record.listening.abort();
  }, [path, firstPath]);
  return (
    <div
      data-early-input
      className="contents"
      onChangeCapture={hearEdit}
      onInputCapture={hearInput}
      onSubmitCapture={hearSubmit}
    >
      {children}
    </div>
  );
}
