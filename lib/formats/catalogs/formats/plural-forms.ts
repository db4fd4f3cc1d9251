// The Plural-Forms header holds a C expression. It is parsed and walked here, never run.
import jsep from "jsep";
import { MAX_PLURAL_FORMS_LENGTH } from "../limits";

type Formula = (n: number) => number;

const OPERATORS = new Map<string, (a: number, b: number) => number | boolean>([
  ["||", (a, b) => Boolean(a || b)],
  ["&&", (a, b) => Boolean(a && b)],
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => Math.trunc(a / b)],
  ["%", (a, b) => a % b],
]);

function compile(expression: jsep.Expression): Formula {
  const node = expression as jsep.CoreExpression;
  if (node.type === "Identifier" && node.name === "n") return (n) => n;
  if (node.type === "Literal" && Number.isInteger(node.value)) return () => Number(node.value);
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const operand = compile(node.argument);
    return (n) => Number(!operand(n));
  }
  if (node.type === "ConditionalExpression") {
    const [test, then, otherwise] = [compile(node.test), compile(node.consequent), compile(node.alternate)];
    return (n) => (test(n) ? then(n) : otherwise(n));
  }
  const operate = node.type === "BinaryExpression" && OPERATORS.get(node.operator);
  if (!operate) throw new SyntaxError(node.type);
  const [left, right] = [compile(node.left), compile(node.right)];
  return (n) => Number(operate(left(n), right(n)));
}

export interface PluralForms {
  count: number;
  /** The index of the form for a number. As in gettext, one that is out of range gives the first. */
  pick: Formula;
}

/** `undefined` for a header that gettext could not use either. */
export function parsePluralForms(header: string): PluralForms | undefined {
  if (header.length > MAX_PLURAL_FORMS_LENGTH) return undefined;
  const count = Number(/nplurals\s*=\s*(\d\d?)\b/.exec(header)?.[1]);
  const source = /\bplural\s*=([^;]+)/.exec(header)?.[1];
  if (!count || !source) return undefined;
  try {
    const formula = compile(jsep(source));
    const inRange = (index: number): number => (index > 0 && index < count ? index : 0);
    return { count, pick: (n) => inRange(formula(n)) };
  } catch {
    return undefined;
  }
}
