// `[[translation]]` tables. The key is the id, the CRC-32 of the source text, which is all that a translation's file has.
import { TEXT_READERS } from "../placeholders/by-dialect";
import type { Draft } from "../reading";
import { childNamed, messagesIn, type TreeNode } from "../trees/tree";

const isItem = (node: TreeNode): boolean =>
  /^\d+$/.test(childNamed(node, "id")?.text ?? "") && Boolean(childNamed(node, "value"));

export const isCrc32List = (tree: TreeNode): boolean =>
  Boolean(childNamed(tree, "translation")?.children?.some(isItem));

export function readCrc32(tree: TreeNode, locale: string): Draft[] {
  return [...messagesIn(tree, isItem)].map(({ key, node }) => ({
    key: childNamed(node, "id")?.text ?? key,
    line: node.line,
    parts: TEXT_READERS.crc32((childNamed(node, "value") ?? node).text ?? "", locale),
  }));
}
