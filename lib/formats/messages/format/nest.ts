// next-intl walks a key's dots through nested objects. Our keys are flat, so `users` may be a message and also the
// start of `users.view`: such a node keeps its own text under a symbol, where `textOfNode` finds it.

const OWN_TEXT: unique symbol = Symbol.for("almanac.message");

export interface NestedMessages {
  [segment: string]: string | NestedMessages;
  [OWN_TEXT]?: string;
}

/** Without a prototype, `__proto__` and `constructor` are keys like any other. */
const newNode = (): NestedMessages => Object.create(null) as NestedMessages;

export function nestMessages(entries: Iterable<readonly [string, string]>): NestedMessages {
  const root = newNode();
  for (const [key, text] of entries) {
    const segments = key.split(".");
    const last = segments.pop() ?? "";
    let parent = root;
    for (const segment of segments) {
      const child = parent[segment];
      parent = typeof child === "object" ? child : (parent[segment] = Object.assign(newNode(), { [OWN_TEXT]: child }));
    }
    const existing = parent[last];
    if (typeof existing === "object") existing[OWN_TEXT] = text;
    else parent[last] = text;
  }
  return root;
}

export function textOfNode(node: unknown): string | undefined {
  if (typeof node === "string") return node;
  return typeof node === "object" ? (node as NestedMessages | null)?.[OWN_TEXT] : undefined;
}

export function findNested(messages: object | undefined, key: string): string | undefined {
  let node: unknown = messages;
  for (const segment of key.split("."))
    node =
      typeof node === "object" && node && Object.hasOwn(node, segment) ? (node as NestedMessages)[segment] : undefined;
  return textOfNode(node);
}

/** The keys of the messages inside a node, from there on. */
export function keysInside(node: unknown): string[] {
  return Object.entries(typeof node === "object" ? (node ?? {}) : {}).flatMap(([segment, child]) => [
    ...(textOfNode(child) === undefined ? [] : [segment]),
    ...keysInside(child).map((rest) => `${segment}.${rest}`),
  ]);
}
