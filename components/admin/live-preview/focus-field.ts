import { soon } from "./frames";

const FOCUSABLE =
  ":is(input:not([type=hidden], [type=file]), textarea, select, button, [contenteditable]):not(:disabled)";

const fieldAt = (path: string): HTMLElement | null => document.querySelector(`[data-field="${CSS.escape(path)}"]`);

/** The one that its label names, or else the first. */
function controlOf(field: HTMLElement): HTMLElement | null {
  const named = document.getElementById(field.querySelector("label")?.htmlFor ?? "");
  return named?.matches(FOCUSABLE) ? named : (named?.querySelector(FOCUSABLE) ?? field.querySelector(FOCUSABLE));
}

/** Opens the blocks on the way to a field and puts the focus in it, or in the last list on the way that the form has. */
export async function focusField(path: string): Promise<void> {
  const [name = "", ...steps] = path.split(".");
  let [reached, field] = [name, fieldAt(name)];
  for (let step = 0; field && step < steps.length; step += 2) {
    const [list, id = ""] = [field, steps[step]];
    const next = `${reached}.${id}.${steps[step + 1]}`;
    // The editor of blocks is loaded when it is first shown.
    await soon(() => controlOf(list));
    const toggle = list.querySelector<HTMLElement>(`[data-block="${CSS.escape(id)}"] [data-toggle]`);
    if (toggle?.ariaExpanded === "false") toggle.click();
    const inner = toggle ? await soon(() => fieldAt(next)) : fieldAt(next);
    if (!inner) break;
    [reached, field] = [next, inner];
  }
  if (!field) return;
  const found = field;
  const control = await soon(() => controlOf(found));
  control?.focus({ preventScroll: true });
  (control ?? found).scrollIntoView({ block: "center" });
}
