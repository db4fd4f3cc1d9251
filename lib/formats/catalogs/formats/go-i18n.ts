// Version 2's message tables, and version 1's list of `id` and `translation`, which Hugo themes use.
import { argumentsIn, type Part } from "../icu/parts";
import { type Form, isCategory, plural } from "../icu/plural";
import { GO_TEMPLATE, goTemplateBetween } from "../placeholders/go-template";
import { DOLLAR_REFERENCE } from "../placeholders/key-references";
import { scan } from "../placeholders/scan";
import type { Draft } from "../reading";
import { childNamed, messagesIn, type TreeNode } from "../trees/tree";

const DETAILS = ["id", "description", "hash", "leftdelim", "rightdelim"];
/** The names under which a template gets the count. `0` is the bare `{{ . }}`. */
const COUNTS = ["PluralCount", "Count", "0"];

const isForm = ({ name, children }: TreeNode): boolean => !children && isCategory(name.toLowerCase());

export function isGoI18nMessage(node: TreeNode): boolean {
  const content = (node.children ?? []).filter(
    ({ name, children }) => children || !DETAILS.includes(name.toLowerCase()),
  );
  if (childNamed(node, "id")?.text && content.length === 1 && childNamed(node, "translation")) return true;
  // A message that awaits its translation has only its hash.
  if (content.length === 0) return Boolean(childNamed(node, "hash")?.text?.startsWith("sha1-"));
  const isSure = ["other", "few", "many", "hash", "id"].some((name) => childNamed(node, name));
  return isSure && content.every(isForm);
}

export const isGoI18nList = ({ isList, children = [] }: TreeNode): boolean =>
  Boolean(isList) && children.some((item) => childNamed(item, "id") && isGoI18nMessage(item));

function readMessage(node: TreeNode): Part[] {
  const [left, right] = [childNamed(node, "leftdelim")?.text, childNamed(node, "rightdelim")?.text];
  const rules = [left || right ? goTemplateBetween(left || "{{", right || "}}") : GO_TEMPLATE, DOLLAR_REFERENCE];
  const { text = "", children } = childNamed(node, "translation") ?? node;
  if (!children) return scan(text, rules);
  const forms = children.filter(isForm).map((form): Form => [form.name.toLowerCase(), scan(form.text ?? "", rules)]);
  const used = argumentsIn(forms.flatMap(([, parts]) => parts));
  return plural(COUNTS.find((name) => used.includes(name)) ?? "count", forms);
}

export function readGoI18n(tree: TreeNode): Draft[] {
  return [...messagesIn(tree, isGoI18nMessage)].map(({ key, node }) => ({
    key: (tree.isList && childNamed(node, "id")?.text) || key,
    line: node.line,
    comment: childNamed(node, "description")?.text,
    parts: readMessage(node),
  }));
}
