import ts from "typescript";
import { nodesIn } from "../../../formats/extraction/source-files";
import type { Modules } from "./modules";
import type { Runtime } from "./new-places";

const LOADERS = /^(import|require|(vi|jest)\.(mock|doMock|importActual|requireActual))$/;

function namesModule(literal: ts.StringLiteralLike): boolean {
  const { parent } = literal;
  if (ts.isCallExpression(parent)) return parent.arguments[0] === literal && LOADERS.test(parent.expression.getText());
  if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent);
  return [ts.isImportDeclaration, ts.isExportDeclaration, ts.isModuleDeclaration, ts.isExternalModuleReference].some(
    (is) => is(parent),
  );
}

/** Every string in a file that names a module, in order. */
export const referencesIn = (source: ts.SourceFile): ts.StringLiteralLike[] =>
  [...nodesIn(source)].filter(ts.isStringLiteralLike).filter(namesModule);

/** The names that are taken from a whole module, or nothing if it is passed on as it is. */
export function namesTakenFrom(node: ts.Node): string[] | undefined {
  const { parent } = node;
  if (ts.isAwaitExpression(parent) || ts.isParenthesizedExpression(parent)) return namesTakenFrom(parent);
  if (ts.isVariableDeclaration(parent)) return namesBoundBy(parent.name);
  if (ts.isQualifiedName(parent)) return [parent.right.text];
  if (!ts.isPropertyAccessExpression(parent)) return undefined;
  if (!ts.isCallExpression(node) || node.expression.kind !== ts.SyntaxKind.ImportKeyword) return [parent.name.text];
  const [handler] = parent.name.text === "then" && ts.isCallExpression(parent.parent) ? parent.parent.arguments : [];
  const [parameter] = handler && ts.isFunctionLike(handler) ? handler.parameters : [];
  return parameter && namesBoundBy(parameter.name);
}

/** The same for a variable or a pattern that a whole module is assigned to. */
export function namesBoundBy(binding: ts.BindingName): string[] | undefined {
  if (ts.isArrayBindingPattern(binding)) return undefined;
  if (ts.isObjectBindingPattern(binding)) {
    if (binding.elements.some(({ dotDotDotToken }) => dotDotDotToken)) return undefined;
    return binding.elements.map(({ name, propertyName = name }) => propertyName.getText());
  }
  const scope = ts.findAncestor(binding, ts.isFunctionLike) ?? binding.getSourceFile();
  const isUse = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && node.text === binding.text && (node.parent as ts.NamedDeclaration).name !== node;
  const isShorthand = (node: ts.Node): boolean => ts.isShorthandPropertyAssignment(node) || ts.isExportSpecifier(node);
  const nodes = [...nodesIn(scope)];
  if (nodes.some((node) => isShorthand(node) && node.getText() === binding.text)) return undefined;
  const taken = nodes.filter(isUse).map(namesTakenFrom);
  return taken.every((names) => names !== undefined) ? taken.flat() : undefined;
}

const isTypeOnly = ({ parent }: ts.Node): boolean =>
  ts.isLiteralTypeNode(parent) ||
  (ts.isImportDeclaration(parent) && parent.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) ||
  (ts.isExportDeclaration(parent) && parent.isTypeOnly);

/** Tells where each of a site's own files runs, from what imports it. */
export function runtimesOf(site: Modules, own: readonly string[]): (path: string) => Runtime {
  const says = (path: string, directive: string): boolean =>
    site
      .source(path)
      .statements.some(
        (each) => ts.isExpressionStatement(each) && each.expression.getText().slice(1, -1) === directive,
      );
  function reachedFrom(roots: string[], stopsAt?: string): Set<string> {
    const reached = new Set(roots);
    for (const path of reached)
      for (const reference of referencesIn(site.source(path))) {
        const target = isTypeOnly(reference) ? undefined : site.resolve(reference.text, path);
        if (target && own.includes(target) && !(stopsAt && says(target, stopsAt))) reached.add(target);
      }
    return reached;
  }
  const inBrowser = reachedFrom(
    own.filter((path) => says(path, "use client")),
    "use server",
  );
  const inNext = reachedFrom(own.filter((path) => /^(app\/|almanac\.admin\.|proxy\.)/.test(path)));
  const inNode = reachedFrom(own.filter((path) => path === "almanac.config.ts" || !inNext.has(path)));
  return (path) => ({ browser: inBrowser.has(path), plainNode: inNode.has(path) });
}
