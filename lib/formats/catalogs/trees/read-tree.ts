import { say } from "../../../base/errors/say";
import { parseLocale } from "../../../base/locale/parse-locale";
import { type CatalogFormat, type CatalogNote, type Dialect, dialectOf } from "../catalog-file";
import { checkLines } from "../check-size";
import type { TreeContainer } from "../containers";
import { languageOf, likelyLocale } from "../find-locale";
import { foreignLayout } from "../foreign/by-layout";
import { findLookalike } from "../foreign/by-texts";
import { ForeignFormatError } from "../foreign/foreign-format";
import { isArb, readArb } from "../formats/arb";
import { readCrc32 } from "../formats/crc32";
import { readGoI18n } from "../formats/go-i18n";
import { readI18next } from "../formats/i18next";
import { readKataras } from "../formats/kataras";
import { readRails } from "../formats/rails";
import { readWebext, webextLikelihood } from "../formats/webext";
import { TEXT_READERS } from "../placeholders/by-dialect";
import { invalidAt } from "../problems";
import type { Draft, Reading } from "../reading";
import type { LocaleHints } from "../settle-locales";
import { type Detected, detectDialect } from "./detect-dialect";
import { childNamed, messagesIn, type TreeDocument, type TreeNode } from "./tree";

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
  properties: async () => (await import("./properties")).parseProperties,
};

/** The dialects in which a message is more than a key and its text. */
const LAYOUTS: Partial<Record<Dialect, (tree: TreeNode, locale: string) => Draft[]>> = {
  i18next: readI18next,
  rails: readRails,
  qor: readGoI18n,
  "go-i18n": readGoI18n,
  kataras: readKataras,
  crc32: readCrc32,
  arb: readArb,
  webext: readWebext,
};

/** What a file counts as when its texts show little. */
const TAKE_ANY_TEXT: Dialect[] = ["icu", "goopt", "rails"];

function draftsOf(tree: TreeNode, dialect: Dialect, locale: string): Draft[] {
  const read = TEXT_READERS[dialect];
  return (
    LAYOUTS[dialect]?.(tree, locale) ??
    [...messagesIn(tree)].map(({ key, node: { line, comment, text = "" } }) => ({
      key,
      line,
      comment,
      parts: read(text, locale),
    }))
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

/** What the name of the file or its top level settles, before any text is looked at. */
function dialectOfFile({ root, isMarkedIcu }: TreeDocument, { container, path, from }: TreeFile): Detected | undefined {
  const known = dialectOf(from) ?? (isMarkedIcu || path.includes("+intl-icu") ? "icu" : undefined);
  if (known) return { dialect: known };
  if (container === "properties") return { dialect: container };
  if (container !== "json" && container !== "yaml") return undefined;
  if (/\.arb$/i.test(path) || isArb(root)) return { dialect: "arb" };
  const foreign = foreignLayout(root);
  if (foreign) throw new ForeignFormatError(foreign);
  const likelihood = container === "json" ? webextLikelihood(root, path) : undefined;
  return likelihood && likelihood !== "possible" ? { dialect: "webext", isDoubtful: likelihood !== "sure" } : undefined;
}

/** About a file that nothing has marked as one of a known dialect. */
function suspicions(root: TreeNode, trees: readonly TreeNode[], { container, path }: TreeFile): CatalogNote[] {
  if (container === "json" && webextLikelihood(root, path))
    return [
      { message: say("The file was read as nested keys. If it is a browser extension’s, choose the format “webext”.") },
    ];
  const found = findLookalike(trees);
  if (!found) return [];
  const message = say(
    "This looks like {format}, which Almanac does not read. Its own syntax was kept as literal text. If the file holds ICU messages, choose the format “icu”.",
    { format: found.format },
  );
  return [{ key: found.key, line: found.node.line, message }];
}

export async function readTree(text: string, file: TreeFile): Promise<Reading> {
  if (file.container !== "json" && file.container !== "yaml") checkLines(text);
  const document = (await PARSERS[file.container]())(text);
  const { root, revision } = document;
  if (!root.children) throw invalidAt(root.line, say("The file must hold keys and their texts."));
  const settled = dialectOfFile(document, file);
  const isFlat = settled && ["arb", "webext", "properties"].includes(settled.dialect);
  const locales = isFlat ? undefined : rootLocales(document, file);
  const trees = locales ? root.children : [root];
  const { dialect, isDoubtful }: Detected = settled ?? detectDialect(trees, file.container, Boolean(locales));
  if (!settled && root.isList && dialect !== "go-i18n" && root.children.some(({ children }) => children))
    throw new ForeignFormatError(`${file.container.toUpperCase()} [{…}, {…}]`);
  const doubt = say("The file was read as {format}. If it holds ICU messages, choose the format “icu”.", {
    format: dialect,
  });
  const declared = dialect === "arb" ? parseLocale(childNamed(root, "@@locale")?.text) : undefined;
  return {
    format: dialect,
    sections: trees.map((tree, at) => ({
      locale: locales?.[at] ?? declared,
      drafts: (locale) => draftsOf(tree, dialect, locale),
    })),
    notes: [
      ...(isDoubtful ? [{ message: doubt }] : []),
      ...(!settled && (isDoubtful || TAKE_ANY_TEXT.includes(dialect)) ? suspicions(root, trees, file) : []),
    ],
    revision,
  };
}
