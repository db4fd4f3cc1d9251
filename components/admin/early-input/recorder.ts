export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export interface EarlyEdit {
  value: string;
  /** Only for a checkbox or a radio button. */
  checked: boolean | undefined;
  caret: number | null | undefined;
  /** A date that is half typed, whose value reads as empty. */
  isIncomplete: boolean;
}

/** What the user has done that React has not heard of. */
export interface EarlyRecord {
  edits: Map<Control, EarlyEdit>;
  submit?: { form: HTMLFormElement; button: HTMLElement | null; label: string | undefined };
  listening: AbortController;
  onRecorded?: () => void;
}

declare global {
  interface Window {
    almanacEarlyInput?: EarlyRecord;
  }
}

/** Its source is written into the page, to run before any other script. So it can use nothing from outside itself. */
export function recordEarlyInput(): void {
  const record: EarlyRecord = (window.almanacEarlyInput = { edits: new Map(), listening: new AbortController() });
  const options = { capture: true, signal: record.listening.signal };

  function noteEdit({ type, target, isTrusted }: Event): void {
    // Once the user goes on, an edit whose control has gone belongs nowhere.
    for (const earlier of record.edits.keys()) if (isTrusted && !earlier.isConnected) record.edits.delete(earlier);
    const control = target as HTMLInputElement;
    if (!control.matches?.("[data-early-input] :is(input:not([type=file]), textarea, select)")) return;
    const isChoice = control.type === "checkbox" || control.type === "radio";
    // React takes a choice's click for its change.
    if (type !== (isChoice ? "click" : "input")) return;
    record.edits.delete(control);
    record.edits.set(control, {
      value: control.value,
      checked: isChoice ? control.checked : undefined,
      caret: control.selectionEnd,
      isIncomplete: control.validity.badInput,
    });
    record.onRecorded?.();
  }

  function holdSubmit(event: SubmitEvent): void {
    const form = event.target as HTMLFormElement;
    if (!form.matches("[data-early-input] form:not([action])")) return;
    event.preventDefault();
    if ([...record.edits.keys()].some((control) => control.form === form)) event.stopImmediatePropagation();
    record.submit = { form, button: event.submitter, label: event.submitter?.textContent };
    record.onRecorded?.();
  }

  addEventListener("input", noteEdit, options);
  addEventListener("click", noteEdit, options);
  addEventListener("submit", holdSubmit, options);
}
