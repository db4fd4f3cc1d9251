import ts from "typescript";
import { placeOf } from "../../../formats/extraction/source-files";
import { CODE_FILE } from "../site-dependencies";
import { exportedBy, type Modules } from "./modules";
import type { NewPlaces, Runtime } from "./new-places";
import { namesBoundBy, namesTakenFrom, referencesIn } from "./references";

export interface Rewriting {
  /** The site's own files, and the copied ones. */
  site: Modules;
  isCopied: (path: string) => boolean;
  places: NewPlaces;
  runtimeOf: (path: string) => Runtime;
}

/** One name in the braces of an import or an export. */
interface Member {
  name: string;
  alias: string;
  isType: boolean;
}

type Declaration = ts.ImportDeclaration | ts.ExportDeclaration;

const LINE_WIDTH = 120;

/** For a stylesheet or a catalog. */
export const notImportable = (path: string, line: number, specifier: string): string =>
  `${path}:${line}: "${specifier}" cannot be imported from the package.`;

function print(keyword: string, specifier: string, members: readonly Member[]): string {
  const areTypes = members.every(({ isType }) => isType);
  const list = members.map(
    ({ name, alias, isType }) =>
      `${isType && !areTypes ? "type " : ""}${name === alias ? name : `${name} as ${alias}`}`,
  );
  const around = (inner: string): string => `${keyword}${areTypes ? " type" : ""} {${inner}} from "${specifier}";`;
  const line = around(` ${list.join(", ")} `);
  return line.length <= LINE_WIDTH || list.length === 1
    ? line
    : around(`\n${list.map((each) => `  ${each},\n`).join("")}`);
}

/** What a declaration takes by name, or nothing if it takes the module as a whole. */
function membersOf(statement: Declaration, { site, places }: Rewriting, target: string): Member[] | undefined {
  const listed = (elements: readonly (ts.ImportSpecifier | ts.ExportSpecifier)[], areTypes: boolean): Member[] =>
    elements.map(({ name, propertyName = name, isTypeOnly }) => ({
      name: propertyName.text,
      alias: name.text,
      isType: areTypes || isTypeOnly,
    }));
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings, phaseModifier } = statement.importClause ?? {};
    if (namedBindings ? ts.isNamespaceImport(namedBindings) : !name) return undefined;
    const isType = phaseModifier === ts.SyntaxKind.TypeKeyword;
    const named = namedBindings && ts.isNamedImports(namedBindings) ? listed(namedBindings.elements, isType) : [];
    return name ? [{ name: "default", alias: name.text, isType }, ...named] : named;
  }
  const { exportClause, isTypeOnly, parent } = statement;
  if (exportClause) return ts.isNamedExports(exportClause) ? listed(exportClause.elements, isTypeOnly) : undefined;
  if (places.entryFor(target)) return undefined;
  // An entry has more than the module had, so `export *` is spelled out, less what the file itself exports.
  const shadowed = ["default", ...parent.getSourceFile().statements.flatMap(exportedBy)];
  return [...site.exportsOf(target)]
    .filter(([name]) => !shadowed.includes(name))
    .map(([name, { isType }]) => ({ name, alias: name, isType: isType || isTypeOnly }));
}

/** The names that are needed of a module that is taken as a whole, if the file shows them. */
function namesNeeded({ parent }: ts.StringLiteralLike): string[] | undefined {
  if (ts.isCallExpression(parent)) return namesTakenFrom(parent);
  if (ts.isImportTypeNode(parent.parent)) return parent.parent.qualifier?.getText().split(".", 1);
  if (ts.isModuleDeclaration(parent) && parent.body && ts.isModuleBlock(parent.body))
    return parent.body.statements.flatMap((statement) => (statement as ts.DeclarationStatement).name?.text ?? []);
  if (!ts.isImportDeclaration(parent)) return undefined;
  const bindings = parent.importClause?.namedBindings;
  return bindings && ts.isNamespaceImport(bindings) ? namesBoundBy(bindings.name) : [];
}

/** Leads a file's imports of the copied source to the package. What cannot be is among the problems. */
export function rewriteImports(path: string, rewriting: Rewriting): { code: string; problems: string[] } {
  const { site, isCopied, places, runtimeOf } = rewriting;
  const source = site.source(path);
  const problems: string[] = [];
  const edits: { start: number; end: number; text: () => string }[] = [];
  /** By keyword and new specifier. Each is written where the first of its names stood. */
  const gathered = new Map<string, Member[]>();

  function locate(
    reference: ts.StringLiteralLike,
    target: string,
    names: string[],
    isType: boolean,
  ): string | undefined {
    const specifier = places.specifierFor(
      target,
      names,
      isType ? { browser: false, plainNode: false } : runtimeOf(path),
    );
    if (specifier) return specifier;
    const gone = names.filter((name) => places.isGone(target, name));
    const problem =
      gone.length > 0
        ? `${gone.join(", ")} of "${reference.text}" ${gone.length > 1 ? "are" : "is"} gone.`
        : `"${reference.text}" is not one module of the package. Import what you need from it by name.`;
    problems.push(`${path}:${placeOf(reference).line}: ${problem}`);
    return undefined;
  }

  function rewriteByName(reference: ts.StringLiteralLike, target: string, members: Member[]): void {
    const statement = reference.parent;
    const keyword = ts.isImportDeclaration(statement) ? "import" : "export";
    const begun: (() => string)[] = [];
    for (const member of members) {
      const specifier = locate(reference, target, [member.name], member.isType);
      if (!specifier) continue;
      const key = `${keyword} ${specifier}`;
      const group = gathered.get(key) ?? [];
      if (group.length === 0) begun.push(() => print(keyword, specifier, group));
      gathered.set(key, group);
      const name = places.nameIn(specifier, target, member.name);
      if (!group.some(({ alias }) => alias === member.alias)) group.push({ ...member, name });
    }
    const lineEnd = begun.length === 0 ? (/^\r?\n/.exec(source.text.slice(statement.end))?.[0] ?? "") : "";
    const text = (): string => begun.map((each) => each()).join("\n");
    edits.push({ start: statement.getStart(), end: statement.end + lineEnd.length, text });
  }

  function rewriteWhole(reference: ts.StringLiteralLike, target: string): void {
    const offered = site.exportsOf(target);
    const needed = namesNeeded(reference)?.filter((name) => offered.has(name));
    const specifier =
      (needed?.length ? undefined : places.entryFor(target)) ??
      locate(reference, target, [...new Set(needed ?? offered.keys())], ts.isLiteralTypeNode(reference.parent));
    if (specifier) edits.push({ start: reference.getStart() + 1, end: reference.end - 1, text: () => specifier });
  }

  for (const reference of referencesIn(source)) {
    const target = site.resolve(reference.text, path);
    if (!target || !isCopied(target)) continue;
    const { parent } = reference;
    const isDeclaration = ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent);
    const members = isDeclaration ? membersOf(parent, rewriting, target) : undefined;
    if (!CODE_FILE.test(target)) problems.push(notImportable(path, placeOf(reference).line, reference.text));
    else if (members) rewriteByName(reference, target, members);
    else rewriteWhole(reference, target);
  }
  const code = edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text() + text.slice(edit.end),
    source.text,
  );
  return { code, problems };
}
