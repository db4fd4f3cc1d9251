import type { Dialect } from "../catalog-file";
import type { TreeContainer } from "../containers";
import { isCrc32List } from "../formats/crc32";
import { isGoI18nList, isGoI18nMessage } from "../formats/go-i18n";
import { countPluralSuffixes } from "../formats/i18next";
import { isVariableList } from "../formats/kataras";
import { countSigns } from "../placeholders/count-signs";
import { isComparison, isPluralGroup } from "./plural-group";
import { childNamed, messagesIn, type TreeNode } from "./tree";

export interface Detected {
  dialect: Dialect;
  /** Little speaks for it, and the file would be valid as ICU too. */
  isDoubtful?: boolean;
}

/** Where every text is valid ICU, one that shows it outweighs this many that could also be another syntax. */
const WEIGHT_OF_VALID_ICU = 5;
const VOTES_BEYOND_DOUBT = 5;

const PRINTF_DIALECTS = {
  json: "goopt",
  yaml: "kataras",
  toml: "goframe",
  ini: "beego",
  properties: "properties",
} as const;

const groupsIn = ({ children = [] }: TreeNode): TreeNode[] =>
  children.flatMap((node) => (node.children ? [node, ...groupsIn(node)] : []));

/** Layouts that no catalog of ICU messages has. */
function dialectOfLayout(trees: readonly TreeNode[], groups: readonly TreeNode[]): Dialect | undefined {
  if (trees.some(isCrc32List)) return "crc32";
  if (trees.some(isGoI18nList)) return "go-i18n";
  if (groups.some((group) => isGoI18nMessage(group) && childNamed(group, "hash"))) return "go-i18n";
  const compares = (group: TreeNode): boolean =>
    isPluralGroup(group) && Boolean(group.children?.some(({ name }) => isComparison(name)));
  return groups.some((group) => isVariableList(group) || compares(group)) ? "kataras" : undefined;
}

/** Each text or group that shows a syntax is a vote for it. Another dialect must have more votes than ICU. */
export function detectDialect(trees: readonly TreeNode[], container: TreeContainer, hasLocaleRoots: boolean): Detected {
  const groups = trees.flatMap(groupsIn);
  const byLayout = dialectOfLayout(trees, groups);
  if (byLayout) return { dialect: byLayout };

  const messages = trees.flatMap((tree) => [...messagesIn(tree)]);
  const keys = new Set(messages.map(({ key }) => key));
  const signs = countSigns(
    messages.map(({ node }) => node.text ?? ""),
    (key) => keys.has(key),
  );
  const isForGo = container === "toml" || container === "ini";
  const tables = groups.filter(hasLocaleRoots ? isPluralGroup : isGoI18nMessage);
  // A lone `other` may be an ordinary key, unless much of the file is made of such tables.
  const isMadeOfTables = !hasLocaleRoots && (isForGo || tables.length * 2 > messages.length);
  const plurals = tables.filter(({ children = [] }) => isMadeOfTables || children.length > 1).length;
  const forPrintf = (hasLocaleRoots && container === "yaml" ? 0 : signs.printf) + signs.reference;
  const isKataras = signs.kataras > 0 || (!hasLocaleRoots && signs.template > 0 && signs.printf > 0 && plurals === 0);

  const votes: [Dialect, number][] = [
    ["icu", isForGo ? signs.icu : (signs.icu + signs.numbered) * (signs.notIcu === 0 ? WEIGHT_OF_VALID_ICU : 1)],
    ["rails", hasLocaleRoots ? signs.rails + (signs.template > signs.rails ? 0 : plurals) : 0],
    ["kataras", isKataras ? signs.template + forPrintf : 0],
    hasLocaleRoots ? ["qor", signs.template && signs.template + plurals] : ["go-i18n", signs.template + plurals],
    ["i18next", signs.i18next + (isForGo ? 0 : countPluralSuffixes(keys))],
    ["symfony", signs.symfony],
    ["lingo", isForGo ? signs.numbered : 0],
    [PRINTF_DIALECTS[container], forPrintf],
  ];
  const [dialect, most] = votes.reduce((best, next) => (next[1] > best[1] ? next : best));
  if (most === 0) return { dialect: isForGo ? PRINTF_DIALECTS[container] : "icu" };
  if (dialect === "icu" || signs.onlyIcu > signs.notIcu) return { dialect: "icu" };
  // Of the dialects with printf verbs, only kataras has plural groups.
  const hasBoth = plurals > 0 && signs.printf > signs.template && !hasLocaleRoots && tables.every(isPluralGroup);
  return {
    dialect: hasBoth ? "kataras" : dialect,
    isDoubtful: !isForGo && signs.notIcu === 0 && most < VOTES_BEYOND_DOUBT,
  };
}
