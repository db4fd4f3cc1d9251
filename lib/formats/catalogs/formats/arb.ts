// Application Resource Bundles, as Flutter uses them: ICU texts, with `@key` about a message and `@@name` about the file.
import { withPlainApostrophes } from "../../messages/apostrophes";
import { keepIcu, withLiteralMarkup } from "../icu/keep-icu";
import { changed, type Part } from "../icu/parts";
import type { Draft } from "../reading";
import { childNamed, messagesIn, type TreeNode } from "../trees/tree";

export function isArb({ children = [] }: TreeNode): boolean {
  const texts = new Set(children.filter(({ text }) => text !== undefined).map(({ name }) => name));
  return children.some(
    ({ name, children: details }) =>
      /^@@(locale|last_modified|context|author|x-.*)$/.test(name) ||
      (name.startsWith("@") && details && texts.has(name.slice(1))),
  );
}

export function readArbText(text: string, isEscaping = /''|'[{}]'/.test(text)): Part[] {
  // Flutter takes an apostrophe for itself, unless a project turns on `use-escaping`.
  const quoted = isEscaping ? withPlainApostrophes(text) : text.replace(/'(?=[{}<>#|'])|(?<=')'/g, "''");
  // `{@<b>}` guards what is not to be translated.
  const icu = quoted.replace(/(?<!(?:=\d+|zero|one|two|few|many|other)\s{0,9})\{@([^{}]*)\}/g, "$1");
  return (icu && withLiteralMarkup(icu)) || keepIcu(icu);
}

/** Only the template file has these, so the translations could not follow them. */
const lostFormats = (details: TreeNode | undefined): Part[] =>
  ((details && childNamed(details, "placeholders"))?.children ?? []).flatMap((placeholder) => {
    const format = childNamed(placeholder, "format")?.text;
    return format ? changed(`{${placeholder.name}} (${format})`, placeholder.name) : [];
  });

export function readArb(tree: TreeNode): Draft[] {
  const members = new Map(tree.children?.map((node) => [node.name, node]));
  const messages = [...messagesIn({ ...tree, children: tree.children?.filter(({ name }) => !name.startsWith("@")) })];
  const isEscaping = messages.some(({ node }) => /''|'[{}]'/.test(node.text ?? ""));
  return messages.map(({ key, node: { line, text = "" } }) => {
    const details = members.get(`@${key}`);
    return {
      key,
      line,
      comment: details && childNamed(details, "description")?.text,
      parts: [...readArbText(text, isEscaping), ...lostFormats(details)],
    };
  });
}
