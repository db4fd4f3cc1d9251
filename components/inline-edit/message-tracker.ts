import { markMessage, takeMarkers } from "@/lib/messages/markers";

export const MESSAGE_ATTRIBUTE = "data-almanac-messages";

interface Mark {
  numbers: number[];
  /** The node's text without its markers. Once it holds another, it no longer shows these messages. */
  text: string;
}

function* textCarriers(root: Node): Generator<Node> {
  if (root instanceof HTMLScriptElement) return;
  if (root instanceof Text) yield root;
  if (root instanceof Element) yield* root.attributes;
  for (const child of root.childNodes) yield* textCarriers(child);
}

const ownerOf = (node: Node): Element | null => (node instanceof Attr ? node.ownerElement : node.parentElement);

export function messagesOn(element: Element): number[] {
  return element.getAttribute(MESSAGE_ATTRIBUTE)?.split(" ").map(Number) ?? [];
}

/**
 * Takes the markers out of the page, now and whenever it changes, and tags each element with the messages that it
 * shows. Returns the function that stops it.
 */
export function trackMessages(onChange: (numbers: number[]) => void): () => void {
  const marks = new Map<Node, Mark>();

  function tag(): void {
    const owners = new Map<Element, number[]>();
    for (const [node, { numbers, text }] of marks) {
      const owner = ownerOf(node);
      if (!owner?.isConnected || node.nodeValue !== text) marks.delete(node);
      else owners.set(owner, [...(owners.get(owner) ?? []), ...numbers]);
    }
    for (const element of document.querySelectorAll(`[${MESSAGE_ATTRIBUTE}]`))
      element.removeAttribute(MESSAGE_ATTRIBUTE);
    for (const [element, numbers] of owners) element.setAttribute(MESSAGE_ATTRIBUTE, [...new Set(numbers)].join(" "));
    onChange([...new Set([...owners.values()].flat())].sort((a, b) => a - b));
  }

  function scan(): void {
    for (const node of textCarriers(document)) {
      const mark = takeMarkers(node.nodeValue ?? "");
      if (mark.numbers.length === 0) continue;
      node.nodeValue = mark.text;
      marks.set(node, mark);
    }
    tag();
    // What was changed here is no news.
    observer.takeRecords();
  }

  const isInTools = ({ target }: MutationRecord): boolean =>
    Boolean((target instanceof Element ? target : target.parentElement)?.closest(".ui"));
  const observer = new MutationObserver((records) => records.every(isInTools) || scan());
  observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  scan();

  return () => {
    observer.disconnect();
    for (const element of document.querySelectorAll(`[${MESSAGE_ATTRIBUTE}]`))
      element.removeAttribute(MESSAGE_ATTRIBUTE);
    // The markers go back, so that a later tracker finds the messages that are still on the page.
    for (const [node, { numbers, text }] of marks) {
      if (node.nodeValue === text) node.nodeValue = numbers.reduce(markMessage, text);
    }
  };
}
