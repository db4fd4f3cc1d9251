import { say } from "../../errors/say";
import { parseLocale } from "../../localization/parse-locale";
import { type CatalogFormat, type Dialect, dialectOf } from "../catalog-file";
import type { TreeContainer } from "../containers";
import { languageOf, likelyLocale } from "../find-locale";
import { readCrc32 } from "../formats/crc32";
import { readGoI18n } from "../formats/go-i18n";
import { readI18next } from "../formats/i18next";
import { readKataras } from "../formats/kataras";
import { readRails } from "../formats/rails";
import { TEXT_READERS } from "../placeholders/by-dialect";
import { invalidAt } from "../problems";
import type { Draft, Reading } from "../reading";
import type { LocaleHints } from "../settle-locales";
import { type Detected, detectDialect } from "./detect-dialect";
import { messagesIn, type TreeDocument, type TreeNode } from "./tree";

interface TreeFile {
  container: TreeContainer;
  path: string;
  hints: LocaleHints;
  from?: CatalogFormat;
}

const PARSERS: Record<TreeContainer, () => Promise<(text: string) => TreeDocument>> = {
  json: async () => (await import("./json")).parseJson,
  yaml: async () => (await import("./yaml")).parseYaml,
  toml: async () => (await import("./toml")).parseToml,
  ini: async () => (await import("./ini")).parseIni,
};

/** The dialects in which a message is more than a key and its text. */
const LAYOUTS: Partial<Record<Dialect, (tree: TreeNode, locale: string) => Draft[]>> = {
  i18next: readI18next,
  rails: readRails,
  qor: readGoI18n,
  "go-i18n": readGoI18n,
  kataras: readKataras,
  crc32: readCrc32,
};

function draftsOf(tree: TreeNode, dialect: Dialect, locale: string): Draft[] {
  const read = TEXT_READERS[dialect];
  return (
    LAYOUTS[dialect]?.(tree, locale) ??
    [...messagesIn(tree)].map(({ key, node: { line, text = "" } }) => ({ key, line, parts: read(text, locale) }))
  );
}

/** The locales that the top-level keys name, if they all do. In `de.json`, a lone `it` is a group of keys, not Italian. */
function rootLocales({ root, isMarkedIcu }: TreeDocument, { container, hints }: TreeFile): string[] | undefined {
  const roots = root.children ?? [];
  const isExport = isMarkedIcu && container === "yaml";
  const locales = roots.map(({ name, text, isList }) =>
    text !== undefined || isList ? undefined : (isExport ? parseLocale : likelyLocale)(name.replace(/^:/, "")),
  );
  if (roots.length === 0 || !locales.every((locale) => locale !== undefined)) return undefined;
  const hinted = [hints.asked, hints.ofPath].flatMap((locale) => (locale ? languageOf(locale) : []));
  const isExpected = locales.some((locale) => locale.includes("-") || hinted.includes(languageOf(locale)));
  const isRails = (): boolean =>
    container === "yaml" && [...messagesIn(root)].some(({ node }) => node.text?.includes("%{"));
  return isExport || !hints.ofPath || isExpected || isRails() ? locales : undefined;
}

export async function readTree(text: string, file: TreeFile): Promise<Reading> {
  const document = (await PARSERS[file.container]())(text);
  const { root, isMarkedIcu, revision } = document;
  if (!root.children) throw invalidAt(root.line, say("The file must hold keys and their texts."));
  const locales = rootLocales(document, file);
  const trees = locales ? root.children : [root];
  const known = dialectOf(file.from) ?? (isMarkedIcu || file.path.includes("+intl-icu") ? "icu" : undefined);
  const { dialect, isDoubtful }: Detected = known
    ? { dialect: known }
    : detectDialect(trees, file.container, Boolean(locales));
  const doubt = say("The file was read as {format}. If it holds ICU messages, choose the format “icu”.", {
    format: dialect,
  });
  return {
    format: dialect,
    sections: trees.map((tree, at) => ({ locale: locales?.[at], drafts: (locale) => draftsOf(tree, dialect, locale) })),
    notes: isDoubtful ? [{ message: doubt }] : [],
    revision,
  };
}
