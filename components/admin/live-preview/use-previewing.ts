import { useState } from "react";
import { flushSync } from "react-dom";

export interface Previewing {
  isOpen: boolean;
  /** From then on it keeps its page and its choices, also while it is out of sight. */
  wasOpened: boolean;
  toggle: () => void;
  /** Closes it where it has taken the form's place. */
  showForm: () => void;
}

const fitsBeside = (): boolean => matchMedia("(width >= 64rem)").matches;

/** Each locale and version has a form of its own, and the preview stays open from one to the next. */
let staysOpen = false;

function remember(isOpen: boolean): void {
  staysOpen = isOpen && fitsBeside();
}

export function usePreviewing(isOffered: boolean): Previewing {
  const [isOpen, setOpen] = useState(isOffered && staysOpen ? true : undefined);
  function show(next: boolean): void {
    remember(next);
    setOpen(next);
  }
  return {
    isOpen: isOpen === true,
    wasOpened: isOpen !== undefined,
    toggle: () => show(!isOpen),
    showForm: () => void (isOpen && !fitsBeside() && flushSync(() => show(false))),
  };
}
