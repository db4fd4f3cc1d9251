import ts from "typescript";

/** A function that gives messages, by where it takes the key and the source text. */
export interface Translator {
  /** `undefined` if it is computed. */
  scope: string | undefined;
  /** `t(key, values)`, `t(key, defaultText, values)`, or `t(sentence, values)` where the sentence is both. */
  style: "key" | "key-and-text" | "sentence";
}

const FACTORIES: Partial<Record<string, Translator["style"]>> = {
  useTranslations: "key",
  getTranslations: "key",
  useTranslate: "key-and-text",
};
const ADMIN: Translator = { scope: "admin", style: "sentence" };
const IMPORTED: Partial<Record<string, Translator>> = { say: { scope: "errors", style: "sentence" }, titled: ADMIN };

export function unwrap(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isAwaitExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? unwrap(node.expression) : node;
}

export function literalOf(node: ts.Expression | undefined): string | undefined {
  const inner = node && unwrap(node);
  if (inner && ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.PlusToken) {
    const [left, right] = [literalOf(inner.left), literalOf(inner.right)];
    return left === undefined || right === undefined ? undefined : left + right;
  }
  return inner && ts.isStringLiteralLike(inner) ? inner.text : undefined;
}

export function propertyOf(node: ts.Expression | undefined, name: string): ts.Expression | undefined {
  const properties = node && ts.isObjectLiteralExpression(node) ? node.properties : undefined;
  const property = properties?.find((other) => other.name?.getText().replace(/["']/g, "") === name);
  return property && (ts.isPropertyAssignment(property) ? property.initializer : (property.name as ts.Identifier));
}

const declarationOf = (checker: ts.TypeChecker, name: ts.Node): ts.Declaration | undefined =>
  checker.getSymbolAtLocation(name)?.declarations?.[0];

/** The name that a function has in its own module, whatever it was imported as. */
function importedName(checker: ts.TypeChecker, node: ts.Expression): string {
  const declaration = declarationOf(checker, node);
  return declaration && ts.isImportSpecifier(declaration) ? (declaration.propertyName ?? declaration.name).text : "";
}

/** What `const [a, t] = await Promise.all([…])` gives to one of its names. */
function elementOf(binding: ts.BindingElement): ts.Expression | undefined {
  const { parent } = binding;
  const all = ts.isArrayBindingPattern(parent) && parent.parent.initializer && unwrap(parent.parent.initializer);
  const [list] = all && ts.isCallExpression(all) ? all.arguments : [];
  return list && ts.isArrayLiteralExpression(list) ? list.elements[parent.elements.indexOf(binding)] : undefined;
}

export function translatorOf(checker: ts.TypeChecker, expression: ts.Expression): Translator | undefined {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) {
    const factory = importedName(checker, node.expression);
    if (factory === "useText" || factory === "getText") return ADMIN;
    const [given] = node.arguments;
    const scope = given && ts.isObjectLiteralExpression(given) ? propertyOf(given, "namespace") : given;
    const style = Object.hasOwn(FACTORIES, factory) ? FACTORIES[factory] : undefined;
    return style && { style, scope: scope ? literalOf(scope) : "" };
  }
  const declaration = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
  if (!declaration) return undefined;
  if (ts.isImportSpecifier(declaration)) {
    const name = importedName(checker, node);
    return Object.hasOwn(IMPORTED, name) ? IMPORTED[name] : undefined;
  }
  if (ts.isParameter(declaration)) return declaration.type?.getText() === "Text" ? ADMIN : undefined;
  const value = ts.isBindingElement(declaration)
    ? elementOf(declaration)
    : ts.isVariableDeclaration(declaration)
      ? declaration.initializer
      : undefined;
  return value && ts.isCallExpression(unwrap(value)) ? translatorOf(checker, value) : undefined;
}
