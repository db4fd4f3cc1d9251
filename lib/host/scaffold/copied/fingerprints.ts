// A receipt knows only whether a file's bytes have changed. These know what 0.1.0's code and words said.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { nodesIn } from "../../../formats/extraction/source-files";
import type { Release } from "../release";
import { CODE_FILE } from "../site-dependencies";

export const FINGERPRINTS_FILE = "starters/fingerprints-0.1.0.txt";

const fingerprint = (...parts: string[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 7);

/** By name, since the numbers change with TypeScript's version. */
const KIND_NAMES = new Map(
  Object.entries(ts.SyntaxKind).flatMap(([name, kind]) =>
    /^(First|Last|\d)/.test(name) ? [] : [[kind, name] as const],
  ),
);

/** What a node adds to its file's meaning, which is nothing if a formatter may add or remove it. */
function meaningOf(node: ts.Node): string {
  if (ts.isParenthesizedExpression(node) || ts.isParenthesizedTypeNode(node)) return "";
  if (ts.isJsxExpression(node) || ts.isEmptyStatement(node)) return "";
  if (ts.isJsxText(node) || (ts.isStringLiteral(node) && ts.isJsxExpression(node.parent)))
    return node.text.replace(/\s/g, "");
  if (ts.isMemberName(node) || ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) return `<${node.text}>`;
  const detail =
    ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)
      ? ts.tokenToString(node.operator)
      : ts.isBlock(node) && node.statements.filter((each) => !ts.isEmptyStatement(each)).length;
  return `${KIND_NAMES.get(node.kind)}(${detail})`;
}

/** The same for a file however it is formatted. */
export function fileFingerprint(path: string, content: Buffer): string {
  const text = String(content).replaceAll("\r\n", "\n");
  if (!CODE_FILE.test(path)) return fingerprint(path, text.replace(/\s/g, "").replaceAll("'", '"'));
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  return fingerprint(path, Array.from(nodesIn(source), meaningOf).join(""));
}

export const wordFingerprint = (path: string, key: string, text: string): string => fingerprint(path, key, text);

export const readFingerprints = ({ root }: Release): Set<string> =>
  new Set(readFileSync(join(root, FINGERPRINTS_FILE), "utf8").split(/\s+/));
