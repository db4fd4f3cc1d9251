import { useEffect } from "react";
import { useText } from "../../ui/use-text";

/** Set while a form on the page has edits that are not saved. */
let question: string | undefined;

export const hasNothingUnsaved = (): boolean => question === undefined;

let agreements = 0;

/** How often the user has chosen to lose edits. */
export const timesAgreedToLose = (): number => agreements;

/** For code that navigates by itself: asks first if edits would be lost. */
export function mayLeave(): boolean {
  if (question === undefined) return true;
  const isAgreed = confirm(question);
  if (isAgreed) agreements += 1;
  return isAgreed;
}

function leavesPage(event: MouseEvent): boolean {
  const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
  if (!(link instanceof HTMLAnchorElement) || link.target || event.metaKey || event.ctrlKey || event.shiftKey)
    return false;
  return link.pathname + link.search !== location.pathname + location.search;
}

/** Asks before a link, the back button or closing the tab takes the edits away. */
export function useUnsavedWarning(hasEdits: boolean): void {
  const text = useText()("You have edits that are not saved. Leave and lose them?");
  useEffect(() => {
    if (!hasEdits) return;
    question = text;
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const onClick = (event: MouseEvent): void => {
      if (!leavesPage(event) || mayLeave()) return;
      event.preventDefault();
      event.stopPropagation();
    };
    const onNavigate = (event: Event): void => {
      const isTraversal = "navigationType" in event && event.navigationType === "traverse";
      if (isTraversal && event.cancelable && !mayLeave()) event.preventDefault();
    };
    addEventListener("click", onClick, options);
    addEventListener("beforeunload", (event) => event.preventDefault(), options);
    (window as { navigation?: EventTarget }).navigation?.addEventListener("navigate", onNavigate, options);
    return () => {
      question = undefined;
      listening.abort();
    };
  }, [hasEdits, text]);
}
