import ts from "typescript";
import { findAll, hasSyntaxError } from "./source";

const WRAPPER = "withAlmanac";
const ENTRY = "almanac-cms/next";

/** Replaces what lies between two places in the text. */
type Edit = [start: number, end: number, text: string];

export const isWrapped = (file: ts.SourceFile): boolean =>
  findAll(file, ts.isStringLiteralLike).some(({ text }) => text === ENTRY);

export const isCommonJs = (file: ts.SourceFile): boolean => exportsIn(file).length > 0;

export const importOfWrapper = (asCommonJs: boolean, quote = '"'): string =>
  asCommonJs
    ? `const { ${WRAPPER} } = require(${quote}${ENTRY}${quote})`
    : `import { ${WRAPPER} } from ${quote}${ENTRY}${quote}`;

export const wrapped = (config: string, options: string): string => `${WRAPPER}(${config}${options && `, ${options}`})`;

const exportsIn = (file: ts.SourceFile): ts.PropertyAccessExpression[] =>
  findAll(file, ts.isPropertyAccessExpression).filter((node) => node.getText() === "module.exports");

const keyword = ({ modifiers }: ts.FunctionDeclaration, kind: ts.SyntaxKind): ts.Node | undefined =>
  modifiers?.find((modifier) => modifier.kind === kind);

/** The edits that wrap what the file exports. `last` makes the one that adds a statement at its end. */
function wrapExport(file: ts.SourceFile, options: string, last: (statement: string) => Edit): Edit[] | undefined {
  const inPlace = (node: ts.Node): Edit[] => [[node.getStart(), node.end, wrapped(node.getText(), options)]];
  const exporting = (name: string): Edit => last(`export default ${wrapped(name, options)}`);

  for (const statement of file.statements) {
    if (ts.isExportAssignment(statement)) return statement.isExportEquals ? undefined : inPlace(statement.expression);
    if (ts.isFunctionDeclaration(statement) && statement.body) {
      const marker = keyword(statement, ts.SyntaxKind.DefaultKeyword);
      if (!marker) continue;
      const start = file.text.length - file.text.slice(marker.end).trimStart().length;
      if (statement.name) return [[statement.getStart(), start, ""], exporting(statement.name.text)];
      return [[start, statement.end, `${wrapped(file.text.slice(start, statement.end), options)};`]];
    }
    if (ts.isExportDeclaration(statement) && !statement.moduleSpecifier) {
      const [only, ...more] = findAll(statement, ts.isExportSpecifier);
      if (only?.name.text === "default" && only.propertyName && more.length === 0)
        return [[statement.getFullStart(), statement.end, ""], exporting(only.propertyName.text)];
    }
  }

  const [first, ...more] = exportsIn(file);
  if (!first) return undefined;
  const { parent } = first;
  if (more.length === 0 && ts.isBinaryExpression(parent) && parent.left === first) return inPlace(parent.right);
  // It is assigned in branches, or step by step.
  return [last(`module.exports = ${wrapped("module.exports", options)}`)];
}

/** The text of a next.config with its export inside `withAlmanac`, or nothing if that cannot be done safely. */
export function wrapConfig(file: ts.SourceFile, options: string): string | undefined {
  const { text, statements } = file;
  if (hasSyntaxError(file) || findAll(file, ts.isIdentifier).some((name) => name.text === WRAPPER)) return undefined;
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const needsStop = (statement: ts.Statement): boolean => /;$|^[([`]/.test(statement.getText());
  const stop = statements.some(needsStop) ? ";" : "";
  const quote = findAll(file, ts.isStringLiteral)[0]?.getText().charAt(0) ?? '"';
  const edits = wrapExport(file, options.replaceAll('"', quote), (statement) => [
    text.trimEnd().length,
    text.length,
    newline + newline + statement + stop + newline,
  ]);
  if (!edits) return undefined;

  const imports = statements.filter(ts.isImportDeclaration);
  const line = importOfWrapper(isCommonJs(file) && imports.length === 0, quote);
  const isDirective = (node: ts.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const before = imports.at(-1) ?? statements.find(isDirective);
  // A comment stays with its statement, and one such as `// @ts-check` at the top.
  const comments = before ? ts.getTrailingCommentRanges(text, before.end) : ts.getLeadingCommentRanges(text, 0);
  const kept = comments?.filter(
    ({ pos, end }) => before || /@ts-(no)?check|eslint-disable\s/.test(text.slice(pos, end)),
  );
  const at = kept?.at(-1)?.end ?? before?.end ?? ts.getShebang(text)?.length;
  const top = text.startsWith("\uFEFF") ? 1 : 0;
  edits.push(at ? [at, at, newline + line + stop] : [top, top, line + stop + newline + newline]);

  return edits
    .sort(([a, aEnd], [b, bEnd]) => b - a || bEnd - aEnd)
    .reduce((edited, [start, end, added]) => edited.slice(0, start) + added + edited.slice(end), text);
}
