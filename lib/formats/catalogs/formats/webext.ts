// The `_locales/de/messages.json` of a browser extension.
import { say } from "../../../base/errors/say";
import { argument, note, type Part } from "../icu/parts";
import { type Rule, scan } from "../placeholders/scan";
import type { Draft } from "../reading";
import { childNamed, type TreeNode } from "../trees/tree";

const textOf = (node: TreeNode, name: string): string | undefined => childNamed(node, name)?.text;

/** Nested keys can have this shape by chance, as in `{ "error": { "message": "…" } }`. */
export function webextLikelihood(
  { children = [], isList }: TreeNode,
  path: string,
): "sure" | "likely" | "possible" | undefined {
  if (isList || children.length === 0 || !children.every((node) => textOf(node, "message") !== undefined))
    return undefined;
  const isShown = (node: TreeNode): boolean =>
    Boolean(childNamed(node, "placeholders")?.children?.some((inner) => childNamed(inner, "content")));
  if (children.some(isShown) || /(^|[\\/])_locales[\\/]/.test(path)) return "sure";
  const fields = children.flatMap((node) => node.children ?? []);
  if (!fields.every(({ name }) => /^(message|description|placeholders)$/.test(name))) return undefined;
  if (children.some((node) => /\{\s*\w+\s*[,}]/.test(textOf(node, "message") ?? ""))) return "possible";
  if (/(^|[\\/])messages( ?\(\d+\))?\.json$/.test(path)) return "sure";
  return children.length > 2 || fields.length > children.length ? "likely" : "possible";
}

const DOLLARS: Rule = { pattern: /\$(\$+)/y, read: ([, kept = ""]) => [kept] };

/** `$1` goes by the name of the placeholder that stands for it, if there is one. */
export function readWebextText(text: string, placeholders: readonly TreeNode[] = []): Part[] {
  const contents = new Map(placeholders.map((node) => [node.name.toLowerCase(), textOf(node, "content") ?? ""]));
  const names = new Map<string, string>();
  for (const node of placeholders) {
    const [only, ...others] = (textOf(node, "content") ?? "").replace(/\$\$+/g, "").match(/\$[1-9]/g) ?? [];
    if (only && others.length === 0 && !names.has(only)) names.set(only, node.name);
  }
  const numbered: Rule = {
    pattern: /\$([1-9])/y,
    read: ([source, index]) => argument(names.get(source) ?? Number(index) - 1),
  };
  const named: Rule = {
    pattern: /\$([\w@]{1,200})\$/y,
    read([source, name = ""]) {
      const content = contents.get(name.toLowerCase());
      if (content !== undefined) return scan(content, [DOLLARS, numbered]);
      if (/^\d/.test(name)) return undefined;
      return [
        source,
        note(say("{source} is not among the message’s placeholders, and was kept as literal text.", { source })),
      ];
    },
  };
  // Browsers fill in names first, so `$$price$` is a dollar sign and a name.
  const beforeName: Rule = {
    pattern: /\$\$?(?=\$([\w@]{1,200})\$)/y,
    read: ([, name = ""]) => (contents.has(name.toLowerCase()) ? ["$"] : undefined),
  };
  return scan(text, [named, beforeName, DOLLARS, numbered]);
}

export const readWebext = ({ children = [] }: TreeNode): Draft[] =>
  children.map((node) => ({
    key: node.name,
    line: node.line,
    comment: textOf(node, "description"),
    parts: readWebextText(node.text ?? textOf(node, "message") ?? "", childNamed(node, "placeholders")?.children),
  }));
