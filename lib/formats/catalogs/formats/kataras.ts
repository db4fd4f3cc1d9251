import { pluralByRule, sampleCategory } from "../icu/fit-plural";
import { argumentsIn, type Part } from "../icu/parts";
import { type Form, isCategory, plural, withExactZero } from "../icu/plural";
import { goPrintfFor, TEXT_READERS } from "../placeholders/by-dialect";
import { GO_TEMPLATE } from "../placeholders/go-template";
import { DOLLAR_REFERENCE } from "../placeholders/key-references";
import { type Rule, scan } from "../placeholders/scan";
import type { Draft } from "../reading";
import { formsOf, isComparison, isPluralGroup } from "../trees/plural-group";
import type { TreeNode } from "../trees/tree";

type Variables = ReadonlyMap<string, TreeNode>;

export const isVariableList = ({ name, isList }: TreeNode): boolean => name === "Vars" && Boolean(isList);

/** ICU has `=5`, but neither `<5` nor `>5`. */
function choose(name: string, given: Form[], locale: string): Part[] {
  const forms = withExactZero(given, locale).filter(([selector]) => isCategory(selector) || isComparison(selector));
  if (!forms.some(([selector]) => /^[<>]/.test(selector))) return plural(name, forms);
  const selectors = forms.map(([selector]) => selector);
  const limits = (sign: string): number[] =>
    selectors.filter((selector) => selector.startsWith(sign)).map((selector) => Number(selector.slice(1)));
  const [below, above] = [limits("<").sort((a, b) => a - b), limits(">").sort((a, b) => b - a)];
  return pluralByRule(
    name,
    forms.map(([, parts]) => parts),
    locale,
    (count) => {
      const category = sampleCategory(locale, count);
      const ranges = [`<${below.find((limit) => count < limit)}`, `>${above.find((limit) => count > limit)}`];
      const wanted = [`=${count}`, ...(category === "other" ? [] : [category]), ...ranges, "other"];
      return wanted.map((selector) => selectors.indexOf(selector)).find((index) => index >= 0) ?? forms.length - 1;
    },
  );
}

/** A text's first variable goes by the first argument, and so on. In a template, `${Dogs}` goes by `DogsCount`. */
function readText(text: string, variables: Variables, locale: string): Part[] {
  const isTemplate = text.includes("{{");
  const used: string[] = [];
  const variable: Rule = {
    pattern: DOLLAR_REFERENCE.pattern,
    read([, name = ""]) {
      const cases = variables.get(name);
      if (!cases) return undefined;
      if (!used.includes(name)) used.push(name);
      const forms = formsOf(cases, (form) => TEXT_READERS.kataras(form, locale));
      return choose(isTemplate ? `${name}Count` : String(used.indexOf(name)), forms, locale);
    },
  };
  return scan(text, [variable, DOLLAR_REFERENCE, ...(isTemplate ? [GO_TEMPLATE] : goPrintfFor(text))]);
}

function readPlural(group: TreeNode, variables: Variables, locale: string): Part[] {
  const forms = formsOf(group, (text) => readText(text, variables, locale));
  const used = argumentsIn(forms.flatMap(([, parts]) => parts));
  const name = used.includes("PluralCount") ? "PluralCount" : used.some((other) => /^\d/.test(other)) ? "0" : "count";
  return choose(name, forms, locale);
}

function readGroup(group: TreeNode, key: string | undefined, outer: Variables, locale: string): Draft[] {
  const { children: all = [], line } = group;
  const declared = all
    .filter(isVariableList)
    .flatMap(({ children = [] }) => children.flatMap((item) => item.children ?? []));
  const variables =
    declared.length > 0 ? new Map([...outer, ...declared.map((node) => [node.name, node] as const)]) : outer;
  const children = all.filter((node) => !isVariableList(node));
  if (key !== undefined && isPluralGroup({ ...group, children }))
    return [{ key, line, parts: readPlural({ ...group, children }, variables, locale) }];
  return children.flatMap((node) => {
    const inner = key === undefined ? node.name : `${key}.${node.name}`;
    return node.children
      ? readGroup(node, inner, variables, locale)
      : { key: inner, line: node.line, parts: readText(node.text ?? "", variables, locale) };
  });
}

export const readKataras = (tree: TreeNode, locale: string): Draft[] => readGroup(tree, undefined, new Map(), locale);
