/** What JSON, YAML, TOML and INI have in common. Unlike an object it keeps order, lines and keys that come twice. */
export interface TreeNode {
  /** A list's items are named by their index. */
  name: string;
  line?: number;
  text?: string;
  children?: TreeNode[];
  isList?: boolean;
  comment?: string;
}

export interface TreeDocument {
  root: TreeNode;
  /** Whether the file says that it is an export of ours. */
  isMarkedIcu?: boolean;
  revision?: number;
}

export interface Keyed {
  key: string;
  node: TreeNode;
}

/** Walks down to the texts, and to the groups that are one message. */
export function* messagesIn(
  parent: TreeNode,
  isMessage: (node: TreeNode) => boolean = () => false,
  prefix = "",
): Generator<Keyed> {
  for (const node of parent.children ?? []) {
    const key = prefix + node.name;
    if (!node.children || isMessage(node)) yield { key, node };
    else yield* messagesIn(node, isMessage, `${key}.`);
  }
}

/** In any case, as Go's decoders take field names. */
export const childNamed = (node: TreeNode, name: string): TreeNode | undefined =>
  node.children?.find((child) => child.name.toLowerCase() === name);
