import { useEffect, useEffectEvent } from "react";
import { TOOLS } from "./page-texts";
import { OUTLINED } from "./use-page-texts";

export const CONTROLS = "a[href], button, summary, input, select, textarea, [role=button]";

/** The outlined element that a click is meant for, if any. */
function textAt(event: MouseEvent): Element | undefined {
  const { target } = event;
  if (!(target instanceof Element) || !event.isTrusted || event.altKey || target.closest(TOOLS)) return undefined;
  const control = target.closest(CONTROLS);
  // Enter in a field clicks its form's button.
  if (event.type === "click" && event.detail === 0 && control !== document.activeElement) return undefined;
  const element = target.closest(`[${OUTLINED}]`);
  if (element && (!control || control.contains(element) || control === element)) return element;
  // An icon beside a button's text, or the keyboard, means that text. A link around a whole card works as ever.
  return control?.querySelector(`[${OUTLINED}=message]`) ?? undefined;
}

/** A click on an outlined text calls `onClick`, in place of whatever it would have done. With Alt, it does that. */
export function useTextClicks(onClick: (element: Element) => void): void {
  const clicked = useEffectEvent(onClick);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    function intercept(event: MouseEvent): void {
      const element = event.button === 0 && textAt(event);
      if (!element) return;
      event.stopPropagation();
      // Text can still be selected and copied.
      if (event.type !== "click") return;
      event.preventDefault();
      const selection = getSelection();
      if (!selection || selection.isCollapsed || !element.contains(selection.anchorNode)) clicked(element);
    }
    for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"] as const)
      addEventListener(type, intercept, options);

    // Alt on a link would download it.
    function follow(event: MouseEvent): void {
      const link = event.altKey && event.target instanceof Element ? event.target.closest("a") : null;
      if (!link) return;
      event.preventDefault();
      event.stopPropagation();
      link.click();
    }
    addEventListener("click", follow, options);
    return () => listening.abort();
  }, []);
}
