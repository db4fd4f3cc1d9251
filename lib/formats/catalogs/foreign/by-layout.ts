// JSON and YAML whose keys are not those of messages. Read as plain, their notes and settings would become texts.
import { likelyLocale } from "../find-locale";
import { childNamed, type TreeNode } from "../trees/tree";
import { XCODE_CATALOG } from "./by-syntax";

type Test = (root: TreeNode) => boolean;

const hasText = (node: TreeNode, name: string): boolean => childNamed(node, name)?.text !== undefined;
const hasGroup = (node: TreeNode, name: string): boolean => Boolean(childNamed(node, name)?.children);
const hasOnly = ({ children = [] }: TreeNode, names: RegExp): boolean => children.every(({ name }) => names.test(name));

const allAre =
  (test: Test): Test =>
  ({ children = [] }) =>
    children.length > 0 && children.every(test);

/** A locale and the texts side by side, and nothing else. */
const wrapped =
  (locale: string, texts: string): Test =>
  (root) =>
    root.children?.length === 2 &&
    hasGroup(root, texts) &&
    likelyLocale(childNamed(root, locale)?.text ?? "") !== undefined;

const LAYOUTS: [string, Test][] = [
  [
    XCODE_CATALOG,
    (root) =>
      hasText(root, "sourcelanguage") &&
      hasGroup(root, "strings") &&
      hasOnly(root, /^(sourceLanguage|strings|version)$/),
  ],
  ["FormatJS (extracted)", allAre((node) => hasText(node, "defaultmessage"))],
  [
    "FormatJS (compiled)",
    allAre((node) => Boolean(node.isList) && allAre((part) => /^\d$/.test(childNamed(part, "type")?.text ?? ""))(node)),
  ],
  [
    "Transifex structured JSON",
    allAre((node) => hasText(node, "string") && hasOnly(node, /^(string|context|developer_comment|character_limit)$/)),
  ],
  [
    "Lingui / Lokalise structured JSON",
    allAre(
      (node) =>
        hasText(node, "translation") &&
        hasOnly(
          node,
          /^(translation|message|origin|placeholders|comments|extractedComments|context|obsolete|notes|limit|tags)$/,
        ),
    ),
  ],
  ["POEditor JSON", (root) => Boolean(root.isList) && allAre((node) => hasText(node, "term"))(root)],
  ["Angular JSON", wrapped("locale", "translations")],
  ["ABP JSON", wrapped("culture", "texts")],
  ["Go gotext", wrapped("language", "messages")],
  ["Jed (gettext as JSON)", (root) => hasGroup(root, "locale_data")],
  [
    "gettext as JSON",
    (root) =>
      [childNamed(root, ""), childNamed(root, "headers")].some((header) => header && hasText(header, "plural-forms")),
  ],
  ["MediaWiki (banana)", (root) => hasGroup(root, "@metadata") && !childNamed(root, "metadata")],
  [
    "Smartling JSON",
    (root) =>
      Boolean(
        childNamed(root, "smartling")?.children?.some(({ name }) =>
          /^(translate_paths|string_format|variants_enabled|placeholder_format)/.test(name),
        ),
      ),
  ],
];

export const foreignLayout = (root: TreeNode): string | undefined => LAYOUTS.find(([, test]) => test(root))?.[0];
