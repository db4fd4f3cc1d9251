// Libraries whose files are plain keys and texts, valid as ICU too. Their signs may be chance, so they only give a note.
import { type Keyed, messagesIn, type TreeNode } from "../trees/tree";

export interface Lookalike extends Keyed {
  format: string;
}

const ICU_CHOICE = /\{\s*\w+\s*,\s*(plural|select|selectordinal)\s*,/;
const ICU_ARGUMENT = /(?<![%{])\{\s*\p{L}\w*\s*[,}]/u;
const COLON_NAME = /(?:^|[\s"'(|«„“‘>]|[^\0-\x7F]):[a-zA-Z]\w+(?![\w:])/;
/** In Japanese and Chinese, a colon follows a label with no space after it. */
const AFTER_LABEL = /[\p{L}]:[A-Z]\w*/gu;

const stemOf = (form: string): string =>
  (
    form
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/\p{L}+/gu)
      ?.at(-1) ?? ""
  ).slice(0, 3);

/** As in `car | cars`, and not in the title `Cart | Shop`. */
function arePluralForms(forms: readonly string[]): boolean {
  if (forms.length < 2 || forms.length > 6 || !forms.every((form) => form.trim())) return false;
  const [before = "", last = ""] = forms.slice(-2);
  const [placeholder] = /\{\w+\}/.exec(last) ?? [];
  if (placeholder && (/^\{(n|count)\}$/.test(placeholder) || before.includes(placeholder))) return true;
  return before === last || (stemOf(last).length === 3 && stemOf(last) === stemOf(before));
}

const SIGNS: [string, (text: string, hasArguments: boolean) => boolean][] = [
  ["Polyglot", (text) => /\S\s*\|\|\|\|\s*\S/.test(text.slice(0, 1000))],
  ["Laravel", (text) => /^(\{\d+\}|\[\d+, *(\d+|\*)\])[^|]*\|\s*(\{\d+\}|\[\d+, *(\d+|\*)\])/.test(text)],
  // A text that is only `:name` is a Ruby symbol.
  [
    "Laravel",
    (text, hasArguments) => !hasArguments && !/^:\w+$/.test(text) && COLON_NAME.test(text.replace(AFTER_LABEL, "")),
  ],
  [
    "vue-i18n",
    (text) => /(?<!\w)@(\.[a-z]+)?:[\w({]|\{\s*'[@|${}]'\s*\}/.test(text) || arePluralForms(text.split(" | ")),
  ],
  ["Laravel / Symfony / vue-i18n", (text) => !text.includes(" | ") && arePluralForms(text.split("|"))],
];

/** The first text that shows another library's syntax, unless the file has ICU's own choices. */
export function findLookalike(trees: readonly TreeNode[]): Lookalike | undefined {
  const messages = trees.flatMap((tree) => [...messagesIn(tree)]);
  if (messages.some(({ node }) => ICU_CHOICE.test(node.text ?? ""))) return undefined;
  const hasArguments = messages.some(({ node }) => ICU_ARGUMENT.test(node.text ?? ""));
  const suspects = messages.filter(({ node }) => /[|:']/.test(node.text ?? ""));
  for (const [format, isShown] of SIGNS) {
    const found = suspects.find(({ node }) => isShown(node.text ?? "", hasArguments));
    if (found) return { ...found, format };
  }
  return undefined;
}
