import { createElement, type CSSProperties, Fragment, type ReactNode } from "react";
import { imageOf } from "@/lib/base/rich-text/references";
import { parseRichText, type RichElement, type RichNode } from "@/lib/base/rich-text/rich-text";
import { previewUrl } from "@/lib/features/media/urls";

interface Props {
  html: string;
  /** How wide the page shows the text, as in `(width < 40rem) 100vw, 40rem`, so that no image is fetched too large. */
  sizes?: string;
}

// A site need not style these to keep its page from growing wider than the screen.
const FITTING: CSSProperties = { maxWidth: "100%", height: "auto" };
const SCROLLING: CSSProperties = {
  maxWidth: "100%",
  overflowX: "auto",
  overflowWrap: "normal",
  contain: "inline-size",
};

const isOwnPath = (address: string): boolean => /^\/(?![/\\])\S+( \d+w)?$/.test(address.trim());

/** A live read gives an image its addresses. The admin shows stored text, which has the key. */
function renderImage(element: RichElement, key: number, sizes: string | undefined): ReactNode {
  const image = imageOf(element);
  const { src = image?.key && previewUrl({ id: image.id, key: image.key }, "large"), srcset } =
    element.attributes ?? {};
  if (!image || !src || ![src, ...(srcset?.split(",") ?? [])].every(isOwnPath)) return null;
  const { width, height, alt } = image;
  const choice = srcset && { srcSet: srcset, sizes: sizes ?? element.attributes?.sizes };
  const shown = { width, height, alt, loading: "lazy", decoding: "async", style: FITTING };
  return createElement("img", { key, ...shown, ...choice, src });
}

const partsOf = ({ children }: RichElement): RichElement[] => children.filter((part) => typeof part !== "string");

/** The first rows that have only header cells, unless a cell reaches down out of them. */
function headLength(rows: readonly RichElement[]): number {
  const length = rows.findIndex((row) => partsOf(row).some(({ tag }) => tag === "td"));
  const reachesOut = (row: RichElement, at: number): boolean =>
    partsOf(row).some(({ attributes }) => at + Number(attributes?.rowspan ?? 1) > length);
  return length < 0 || rows.slice(0, length).some(reachesOut) ? 0 : length;
}

function renderTable(table: RichElement, key: number, sizes: string | undefined): ReactNode {
  const rows = partsOf(table);
  const rendered = rows.map((row, position) => {
    const scope = partsOf(row).every(({ tag }) => tag === "th") ? "col" : "row";
    const cells = partsOf(row).map(({ tag, attributes: { colspan, rowspan } = {}, children }, at) =>
      createElement(
        tag,
        { key: at, colSpan: colspan, rowSpan: rowspan, scope: tag === "th" ? scope : undefined },
        renderAll(children, sizes),
      ),
    );
    return <tr key={position}>{cells}</tr>;
  });
  const head = headLength(rows);
  return (
    // It takes the focus so that the keyboard can scroll it.
    <div key={key} data-table="" tabIndex={0} style={SCROLLING}>
      <table>
        {head > 0 && <thead>{rendered.slice(0, head)}</thead>}
        <tbody>{rendered.slice(head)}</tbody>
      </table>
    </div>
  );
}

function renderAll(nodes: readonly RichNode[], sizes: string | undefined): ReactNode[] {
  return nodes.map((node, key) => {
    if (typeof node === "string") return node;
    const { tag, attributes: { href, start } = {} } = node;
    if (tag === "br") return <br key={key} />;
    if (tag === "img") return renderImage(node, key, sizes);
    if (tag === "table") return renderTable(node, key, sizes);
    const children = renderAll(node.children, sizes);
    if (tag === "a" && !href) return <Fragment key={key}>{children}</Fragment>;
    return createElement(tag, { key, href, start }, children);
  });
}

/** Builds elements from what is allowed, so that nothing stored, even by plain SQL, reaches the page as HTML. */
export function RichText({ html, sizes }: Props): ReactNode {
  return renderAll(parseRichText(html).nodes, sizes);
}
