import { useEffect } from "react";
import { type Term, termPlaces } from "../../../lib/features/glossary/find-terms";

const NAME = "almanac-term";

function sharedHighlight(): Highlight {
  const known = CSS.highlights.get(NAME);
  if (known) return known;
  const [sheet, made] = [new CSSStyleSheet(), new Highlight()];
  sheet.replaceSync(
    `::highlight(${NAME}) { background-color: rgb(234 179 8 / 0.3); text-decoration: underline dotted; }`,
  );
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  CSS.highlights.set(NAME, made);
  return made;
}

function rangesIn(element: Element, terms: readonly Term[]): Range[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const ranges: Range[] = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode())
    for (const { start, end } of termPlaces(node.textContent ?? "", terms)) {
      const range = new Range();
      range.setStart(node, start);
      range.setEnd(node, end);
      ranges.push(range);
    }
  return ranges;
}

/** Marks terms in the element that shows a source, be that plain text, a diff or an editor, and leaves its markup alone. */
export function useTermHighlight(id: string, terms: readonly Term[] | undefined): void {
  useEffect(() => {
    const element = document.getElementById(id);
    if (!element || !terms?.length || !("highlights" in CSS)) return;
    const highlight = sharedHighlight();
    let ranges: Range[] = [];
    const show = (next: Range[]): void => {
      for (const range of ranges) highlight.delete(range);
      for (const range of (ranges = next)) highlight.add(range);
    };
    const observer = new MutationObserver(() => show(rangesIn(element, terms)));
    observer.observe(element, { subtree: true, childList: true, characterData: true });
    show(rangesIn(element, terms));
    return () => {
      observer.disconnect();
      show([]);
    };
  }, [id, terms]);
}
