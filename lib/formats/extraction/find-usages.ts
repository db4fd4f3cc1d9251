import ts from "typescript";
import { nodesIn, type Place, placeOf, type Sources } from "./source-files";
import { literalOf, propertyOf, translatorOf, unwrap } from "./translators";

/** A place where code asks for a message. */
export interface Usage extends Place {
  /** With `isPrefix`, what is known of a computed key's beginning. */
  key: string;
  isPrefix: boolean;
  defaultText: string | undefined;
  /** The names of the arguments that it passes, if they can be told. */
  argumentNames: string[] | undefined;
  /** It only asks whether there is such a message. */
  isOptional: boolean;
}

interface Call {
  scope: string | undefined;
  key: ts.Expression | undefined;
  text?: ts.Expression | "the key" | undefined;
  values?: ts.Expression | undefined;
  method?: string;
}

const METHODS = ["rich", "markup", "raw", "has"];

function callOf(checker: ts.TypeChecker, node: ts.CallExpression): Call | undefined {
  const callee = unwrap(node.expression);
  const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
  const [first, second, third, fourth] = node.arguments;
  if (method === "t" && second) {
    // The store's own `t(locale, key, values, options)`.
    const scope = propertyOf(fourth, "scope");
    return { scope: scope ? literalOf(scope) : "", key: second, values: third, text: propertyOf(fourth, "default") };
  }
  const translator = translatorOf(
    checker,
    ts.isPropertyAccessExpression(callee) && METHODS.includes(callee.name.text) ? callee.expression : callee,
  );
  if (!translator) return undefined;
  const { scope, style } = translator;
  if (style === "key-and-text") return { scope, key: first, text: second, values: third };
  return { scope, key: first, values: second, method, text: style === "sentence" ? "the key" : undefined };
}

function argumentNamesOf({ values, method }: Call): string[] | undefined {
  if (method === "raw" || method === "has") return undefined;
  const given = values && unwrap(values);
  if (!given || given.getText() === "undefined") return [];
  if (ts.isArrayLiteralExpression(given))
    return given.elements.some(ts.isSpreadElement) ? undefined : given.elements.map((_, at) => String(at));
  if (!ts.isObjectLiteralExpression(given)) return undefined;
  const names = given.properties.map(({ name }) => (name && "text" in name ? name.text : undefined));
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** Both sides of a condition count. */
function keysOf(expression: ts.Expression): { name: string; isPrefix: boolean }[] {
  const node = unwrap(expression);
  const name = literalOf(node);
  if (name !== undefined) return [{ name, isPrefix: false }];
  if (ts.isConditionalExpression(node)) return [...keysOf(node.whenTrue), ...keysOf(node.whenFalse)];
  const head = ts.isTemplateExpression(node) ? node.head.text : ts.isBinaryExpression(node) ? literalOf(node.left) : "";
  return [{ name: head ?? "", isPrefix: true }];
}

export function findUsages({ files, checker }: Sources): Usage[] {
  const calls = files.flatMap((file) => [...nodesIn(file)].filter(ts.isCallExpression));
  return calls.flatMap((node) => {
    const call = callOf(checker, node);
    if (!call?.key) return [];
    const { scope, text } = call;
    return keysOf(call.key).map(({ name, isPrefix }) => ({
      ...placeOf(node),
      key: scope === undefined ? "" : scope ? `${scope}.${name}` : name,
      isPrefix: isPrefix || scope === undefined,
      defaultText: text === "the key" ? name : literalOf(text),
      argumentNames: argumentNamesOf(call),
      isOptional: call.method === "has",
    }));
  });
}
