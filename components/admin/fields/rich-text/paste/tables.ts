import { MAX_SPAN } from "@/lib/base/rich-text/elements";
import { hasText, rename, styleAround, textsIn } from "./dom";
import type { Loss } from "./losses";

const partsOf = (table: HTMLTableElement): Element[] =>
  [...table.querySelectorAll("caption, thead, tbody, tfoot, tr, th, td")].filter(
    (part) => part.closest("table") === table,
  );

/** Emails and old pages arrange their content with tables. */
function isLayout(table: HTMLTableElement): boolean {
  const rows = [...table.rows];
  const [isOneRow, isOneColumn] = [rows.length <= 1, rows.every(({ cells }) => cells.length <= 1)];
  const holdsTable = table.querySelector("table") !== null;
  return table.matches("[role=presentation]") || (holdsTable ? isOneRow || isOneColumn : isOneRow && isOneColumn);
}

function toBlocks(table: HTMLTableElement): void {
  for (const part of [...partsOf(table), table]) rename(part, "div");
}

/** Each row becomes a line, with bars between its cells. */
function toLines(table: HTMLTableElement): void {
  for (const row of table.rows) {
    for (const cell of [...row.cells].slice(0, -1)) cell.after(" | ");
    for (const block of row.querySelectorAll("th, td, p, div")) rename(block, "span").before(" ");
  }
  toBlocks(table);
}

function isBold(row: Element): boolean {
  const texts = textsIn(row).filter(hasText);
  const isHeavy = (text: Text): boolean =>
    Boolean(text.parentElement?.closest("b, strong")) || /bold|[6-9]00/.test(styleAround(text, "font-weight"));
  return texts.length > 0 && texts.every(isHeavy);
}

/** Word processors seldom write header cells. A first row that is bold above one that is not is meant as such. */
function markHeaders(table: HTMLTableElement): void {
  const [first, second] = table.rows;
  const looksLikeOne = first && second && !table.querySelector("th") && isBold(first) && !isBold(second);
  const rows = table.tHead?.rows ?? (looksLikeOne ? [first] : []);
  for (const row of rows) for (const cell of row.querySelectorAll("td")) rename(cell, "th");
}

function keep(table: HTMLTableElement): void {
  if (table.caption) table.before(rename(table.caption, "div"));
  for (const row of table.rows)
    for (const cell of row.cells)
      for (const span of ["colSpan", "rowSpan"] as const) cell[span] = Math.min(cell[span] || 1, MAX_SPAN);
  markHeaders(table);
}

export function fitTables(content: DocumentFragment): Loss[] {
  // Part of a table may be copied without the elements around it.
  for (const [parts, tag] of [
    ["td, th", "tr"],
    ["tr, thead, tbody", "table"],
  ] as const) {
    const loose = [...content.children].filter((child) => child.matches(parts));
    if (loose[0]) content.insertBefore(content.ownerDocument.createElement(tag), loose[0]).append(...loose);
  }
  for (const columns of content.querySelectorAll("colgroup, col")) columns.remove();
  for (const table of [...content.querySelectorAll("table")].filter(isLayout)) toBlocks(table);
  const inner = [...content.querySelectorAll<HTMLTableElement>("table table")];
  for (const table of inner.toReversed()) toLines(table);
  for (const table of content.querySelectorAll("table")) keep(table);
  return inner.length > 0 ? ["innerTables"] : [];
}
