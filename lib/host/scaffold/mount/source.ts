import ts from "typescript";

export const parse = (path: string, text: string): ts.SourceFile =>
  ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);

export function hasSyntaxError({ fileName, text }: ts.SourceFile): boolean {
  const { diagnostics = [] } = ts.transpileModule(text, { fileName, reportDiagnostics: true });
  return diagnostics.some(({ file }) => file);
}

export function findAll<Found extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is Found): Found[] {
  const found = test(root) ? [root] : [];
  root.forEachChild((child) => void found.push(...findAll(child, test)));
  return found;
}

/** What is written after `name:`, in any object. */
export function valuesOf(root: ts.Node, name: string): ts.Expression[] {
  return findAll(root, ts.isPropertyAssignment)
    .filter((property) => "text" in property.name && property.name.text === name)
    .map(({ initializer }) => initializer);
}

export const textsOf = (values: readonly ts.Node[]): string[] =>
  values.filter(ts.isStringLiteralLike).map(({ text }) => text);
