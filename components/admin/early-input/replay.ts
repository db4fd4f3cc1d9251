import type { Control, EarlyEdit, EarlyRecord } from "./recorder";

/** React reports a change only if the value differs from the one that it keeps here. */
type Tracked = Control & { _valueTracker?: { setValue: (value: string) => void } };

/** A control that a plugin has made without React will never be heard of, and needs no help. */
export const isForeign = (control: Tracked): boolean => !control._valueTracker && control.tagName !== "SELECT";

/** `labels` is empty for a control that has left the document. */
function nameOf(control: Control): string {
  const label =
    control.closest("label") ?? (control.getRootNode() as Element).querySelector(`[for="${CSS.escape(control.id)}"]`);
  return `${control.type} ${control.ariaLabel ?? label?.textContent}`;
}

/** Where React cannot take the server's HTML over, it draws it anew. */
function successorOf(control: Control): Control | undefined {
  const name = nameOf(control);
  const all = document.querySelectorAll<Control>("[data-early-input] :is(input, textarea, select)");
  const same = [...all].filter((other) => nameOf(other) === name);
  return same.length === 1 ? same[0] : undefined;
}

function isVoid(control: Control, { checked, isIncomplete }: EarlyEdit): boolean {
  const isTakenBack = control.type === "checkbox" && checked === (control as HTMLInputElement).defaultChecked;
  // Half a date cannot be put back, and must not pass for an empty one.
  return control.disabled || isTakenBack || (isIncomplete && !control.validity.badInput);
}

function repeatEdit(control: Tracked, { value, checked, caret }: EarlyEdit): void {
  if (checked !== undefined) {
    (control as HTMLInputElement).checked = !checked;
    return control.click();
  }
  // Setting the same text again would end a word that an input method is composing.
  if (control.value !== value) {
    control.value = value;
    if (typeof caret === "number" && "setSelectionRange" in control) control.setSelectionRange(caret, caret);
  }
  control._valueTracker?.setValue(`not ${value}`);
  control.dispatchEvent(new Event(control instanceof HTMLSelectElement ? "change" : "input", { bubbles: true }));
}

/** Makes each edit again. One that React still does not hear stays in the record. */
export function repeatEdits({ edits }: EarlyRecord): void {
  for (const [recorded, edit] of [...edits]) {
    const control = recorded.isConnected ? recorded : successorOf(recorded);
    if (!control) continue;
    edits.delete(recorded);
    if (isVoid(control, edit)) continue;
    edits.set(control, edit);
    repeatEdit(control, edit);
  }
}

/** The edits may have turned "Save" into "Publish now", which nobody has pressed. */
export function repeatSubmit(record: EarlyRecord): void {
  const { submit } = record;
  record.submit = undefined;
  if (!submit?.form.isConnected || submit.button?.textContent !== submit.label) return;
  submit.form.requestSubmit(submit.button);
}
