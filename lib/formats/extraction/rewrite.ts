import { basename, dirname } from "node:path";
import ts from "typescript";
import type { HardCoded } from "./hard-coded";
import { nodesIn } from "./source-files";
import { translatorOf } from "./translators";

export interface Rewrite {
  code: string;
  done: { found: HardCoded; key: string }[];
}

/** Gives the key for a text: the one proposed, or a like one if that has another text. */
export type KeyFor = (proposed: string, text: string) => string;

type Component = ts.FunctionLikeDeclaration & { body: ts.ConciseBody };

interface Binding {
  name: string;
  scope: string;
  isSentence: boolean;
}

/** The top-level function around a node, if it is one that may call hooks. */
function componentOf(node: ts.Node): Component | undefined {
  let outermost: ts.Node | undefined;
  for (let at = node; at.parent; at = at.parent) if (ts.isFunctionLike(at) || ts.isClassLike(at)) outermost = at;
  if (!outermost || ts.isClassLike(outermost) || !(outermost as Component).body) return undefined;
  const named = ts.isFunctionDeclaration(outermost) ? outermost : ts.findAncestor(outermost, ts.isVariableDeclaration);
  const isDefault = /^export\s+default\b/.test(
    ts.findAncestor(outermost, ({ parent }) => ts.isSourceFile(parent))?.getText() ?? "",
  );
  return isDefault || /^[A-Z]/.test(named?.name?.getText() ?? "") ? (outermost as Component) : undefined;
}

/** A translator that the component has declared before this place, and that no inner name hides. */
function existingBinding(checker: ts.TypeChecker, component: Component, found: HardCoded): Binding | undefined {
  for (const symbol of checker.getSymbolsInScope(found.node, ts.SymbolFlags.Variable)) {
    const declaration = symbol.valueDeclaration;
    const name = declaration && ts.getNameOfDeclaration(declaration);
    if (
      !declaration ||
      !name ||
      !ts.isIdentifier(name) ||
      declaration.pos < component.pos ||
      declaration.end > found.start
    )
      continue;
    const { scope, style } = translatorOf(checker, name) ?? {};
    if (scope !== undefined && style !== "key-and-text")
      return { name: name.text, scope, isSentence: style === "sentence" };
  }
  return undefined;
}

function camel(text: string): string {
  const words =
    text
      .replace(/\{\w+\}|['’]/g, "")
      .normalize("NFC")
      .match(/[\p{L}\p{N}]+/gu)
      ?.slice(0, 4) ?? [];
  return (
    words
      .map((word, at) => (at === 0 ? word.toLowerCase() : word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()))
      .join("") || "text"
  );
}

/** A route's files all have the same few names, so there the folder says more. */
export function scopeOfFile(path: string): string {
  const name = basename(path).replace(/\.\w+$/, "");
  const folder = dirname(path)
    .split("/")
    .findLast((segment) => /^[\w-]+$/.test(segment) && segment !== "app");
  return camel(/^(page|layout|index)$/.test(name) ? (folder ?? "home") : name.replace(/([a-z])([A-Z])/g, "$1 $2"));
}

const indentAt = (file: ts.SourceFile, position: number): string =>
  /^[ \t]*/.exec(file.text.slice(file.text.lastIndexOf("\n", position) + 1))?.[0] ?? "";

/** Turns a file's hard-coded texts into `t()` calls. Fragments, and texts outside a component, are left. */
export function rewriteFile(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  texts: readonly HardCoded[],
  keyFor: KeyFor,
): Rewrite {
  const edits: { start: number; end: number; code: string }[] = [];
  const insert = (at: number, code: string): void => void edits.push({ start: at, end: at, code });
  const declared = new Map<Component, Binding>();
  const imports = new Set<string>();
  const namesIn = (node: ts.Node): Set<string> =>
    new Set([...nodesIn(node)].filter(ts.isIdentifier).map(({ text }) => text));

  function declare(component: Component): Binding {
    const taken = namesIn(component);
    let name = "t";
    for (let number = 2; taken.has(name); number++) name = `t${number}`;
    const isAsync = component.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
    const [factory, module] = isAsync ? ["getTranslations", "next-intl/server"] : ["useTranslations", "next-intl"];
    if (!namesIn(file).has(factory)) imports.add(`import { ${factory} } from "${module}";\n`);
    const scope = scopeOfFile(file.fileName);
    const margin = indentAt(file, component.getStart());
    const statement = `\n${margin}  const ${name} = ${isAsync ? "await " : ""}${factory}(${JSON.stringify(scope)});`;
    const { body } = component;
    if (ts.isBlock(body)) insert(body.getStart() + 1, statement);
    else {
      insert(body.getStart(), `{${statement}\n${margin}  return `);
      insert(body.end, `;\n${margin}}`);
    }
    declared.set(component, { name, scope, isSentence: false });
    return { name, scope, isSentence: false };
  }

  const done = texts.flatMap((found) => {
    const component = found.isFragment ? undefined : componentOf(found.node);
    if (!component || found.start < component.body.pos) return [];
    const { name, scope, isSentence } =
      existingBinding(checker, component, found) ?? declared.get(component) ?? declare(component);
    const key = keyFor(
      `${scope || scopeOfFile(file.fileName)}.${isSentence ? found.text : camel(found.text)}`,
      found.text,
    );
    const values = [...found.values]
      .map(([argument, code]) => (argument === code ? code : `${argument}: ${code}`))
      .join(", ");
    const call = `{${name}(${JSON.stringify(scope ? key.slice(scope.length + 1) : key)}${values && `, { ${values} }`})}`;
    edits.push({ start: found.start, end: found.end, code: call });
    return { found, key };
  });

  const isDirective = (node: ts.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const before = file.statements.findLast((node) => ts.isImportDeclaration(node) || isDirective(node));
  const added = [...imports].join("");
  if (added) insert(before?.end ?? 0, before ? `\n${added.trimEnd()}` : `${added}\n`);

  let code = file.text;
  for (const edit of edits.sort((a, b) => b.start - a.start || b.end - a.end))
    code = code.slice(0, edit.start) + edit.code + code.slice(edit.end);
  return { code, done };
}
