import type { Part } from "../icu/parts";
import { plural, withExactZero } from "../icu/plural";
import { readRailsText } from "../placeholders/rails";
import type { Draft } from "../reading";
import { formsOf, isPluralGroup } from "../trees/plural-group";
import { messagesIn, type TreeNode } from "../trees/tree";

/** Ruby's own YAML writer gives keys as symbols, as in `:one:`. */
const withoutSymbolKeys = (node: TreeNode): TreeNode => ({
  ...node,
  name: node.name.replace(/^:(?=\w+$)/, ""),
  children: node.children?.map(withoutSymbolKeys),
});

export function readRails(tree: TreeNode, locale: string): Draft[] {
  const messages = [...messagesIn(withoutSymbolKeys(tree), isPluralGroup)];
  const keys = new Set(messages.map(({ key }) => key));

  function read(text: string): Part[] {
    // A symbol in place of a text names another key.
    const target = /^:["']?([\w.]+)["']?$/.exec(text)?.[1];
    return target && keys.has(target) ? [{ kind: "reference", keys: [target], source: text }] : readRailsText(text);
  }

  return messages.map(({ key, node }) => ({
    key,
    line: node.line,
    parts: node.children ? plural("count", withExactZero(formsOf(node, read), locale)) : read(node.text ?? ""),
  }));
}
