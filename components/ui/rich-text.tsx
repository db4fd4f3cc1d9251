import { createElement, type ReactNode } from "react";
import { parseRichText, type RichNode } from "@/lib/base/rich-text/rich-text";

function render(node: RichNode, key: number): ReactNode {
  if (typeof node === "string") return node;
  const { tag, href, start, children } = node;
  return tag === "br" ? <br key={key} /> : createElement(tag, { key, href, start }, children.map(render));
}

/** Builds elements from what is allowed, so that nothing stored, even by plain SQL, reaches the page as HTML. */
export function RichText({ html }: { html: string }): ReactNode {
  return parseRichText(html).nodes.map(render);
}
