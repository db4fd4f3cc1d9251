export const hasText = (node: Node): boolean => Boolean(node.textContent?.trim());

/** Its style may say that it is bold. */
export function rename(element: Element, tag: string): Element {
  const renamed = element.ownerDocument.createElement(tag);
  for (const name of ["style", "colspan", "rowspan"]) {
    const value = element.getAttribute(name);
    if (value) renamed.setAttribute(name, value);
  }
  renamed.append(...element.childNodes);
  element.replaceWith(renamed);
  return renamed;
}

export const unwrap = (element: Element): void => element.replaceWith(...element.childNodes);

/** As it is written, but without spaces: the browser's `style` forgets Word's own properties. */
export const styleOf = (element: Element): string =>
  (element.getAttribute("style") ?? "").replace(/\s+/g, "").toLowerCase();

export const withStyle = (root: ParentNode, pattern: RegExp): Element[] =>
  [...root.querySelectorAll("[style]")].filter((element) => pattern.test(styleOf(element)));

export function textsIn(root: Node): Text[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  return texts;
}

/** A property's value on the nearest element around a text that has one. */
export function styleAround(text: Text, property: string): string {
  for (let element = text.parentElement; element; element = element.parentElement) {
    const value = element.style?.getPropertyValue(property);
    if (value) return value;
  }
  return "";
}
