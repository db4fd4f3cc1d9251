import { posix } from "node:path";
import ts from "typescript";
import type { Files } from "../release";
import { CODE_FILE } from "../site-dependencies";

/** Where something that is exported is declared, and under which name. */
export interface Origin {
  path: string;
  name: string;
  isType: boolean;
}

const ENDINGS = ["", ".ts", ".tsx", ".d.ts", ".js", ".jsx", ".mjs"];

export const withoutEnding = (path: string): string => path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");

const hasModifier = (node: ts.Node, kind: ts.SyntaxKind): boolean =>
  ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some((modifier) => modifier.kind === kind);

const boundNames = (name: ts.BindingName): string[] =>
  ts.isIdentifier(name) ? [name.text] : name.elements.flatMap((each) => ("name" in each ? boundNames(each.name) : []));

/** The names that a statement declares and exports. */
export function exportedBy(statement: ts.Statement): string[] {
  if (ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return ["default"];
  if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return [];
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  const { name } = statement as ts.DeclarationStatement;
  return name ? [name.text] : [];
}

/** Source or declaration files, read for what they import and export. Each is parsed when it is first asked about. */
export class Modules {
  readonly paths: string[];
  private readonly sources = new Map<string, ts.SourceFile>();
  private readonly exported = new Map<string, Map<string, Origin>>();

  /** `aliases` are `paths` as in tsconfig.json, from the same folder as the files. */
  constructor(
    private readonly files: Files,
    private readonly aliases: Record<string, string[]> = {},
  ) {
    this.paths = [...files.keys()].filter((path) => CODE_FILE.test(path));
  }

  source(path: string): ts.SourceFile {
    const source =
      this.sources.get(path) ?? ts.createSourceFile(path, String(this.files.get(path)), ts.ScriptTarget.Latest, true);
    this.sources.set(path, source);
    return source;
  }

  resolve(specifier: string, importer: string): string | undefined {
    const targets = /^\.\.?(\/|$)/.test(specifier)
      ? [posix.join(posix.dirname(importer), specifier)]
      : Object.entries(this.aliases).flatMap(([pattern, paths]) => {
          const prefix = pattern.replace(/\*$/, "");
          const fits = prefix === pattern ? specifier === pattern : specifier.startsWith(prefix);
          return fits ? paths.map((path) => posix.join(path.replace("*", () => specifier.slice(prefix.length)))) : [];
        });
    return targets
      .flatMap((target) => [target, target.replace(/\.jsx?$/, ""), posix.join(target, "index")])
      .flatMap((target) => ENDINGS.map((ending) => target + ending))
      .find((path) => this.files.has(path));
  }

  exportsOf(path: string): Map<string, Origin> {
    const known = this.exported.get(path);
    if (known) return known;
    const names = new Map<string, Origin>();
    this.exported.set(path, names);
    for (const statement of CODE_FILE.test(path) ? this.source(path).statements : []) {
      const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
      for (const name of exportedBy(statement))
        if (!isType || !names.has(name)) names.set(name, { path, name, isType });
      if (ts.isExportDeclaration(statement)) this.addPassedOn(names, path, statement);
    }
    return names;
  }

  /** The files that declare a name and export it. */
  originsOf(name: string): Origin[] {
    return this.paths
      .filter((path) => this.files.get(path)?.includes(name))
      .flatMap((path) => [this.exportsOf(path).get(name) ?? []].flat().filter((origin) => origin.path === path));
  }

  private addPassedOn(names: Map<string, Origin>, path: string, statement: ts.ExportDeclaration): void {
    const { moduleSpecifier: from, exportClause: clause } = statement;
    const target = from && ts.isStringLiteral(from) ? this.resolve(from.text, path) : undefined;
    const offered = target ? this.exportsOf(target) : new Map<string, Origin>();
    if (!clause) {
      for (const [name, origin] of offered) if (name !== "default" && !names.has(name)) names.set(name, origin);
    } else if (ts.isNamespaceExport(clause)) {
      names.set(clause.name.text, { path, name: clause.name.text, isType: false });
    } else {
      for (const { name, propertyName = name, isTypeOnly } of clause.elements) {
        const own = { path, name: name.text, isType: isTypeOnly || statement.isTypeOnly };
        names.set(name.text, offered.get(propertyName.text) ?? own);
      }
    }
  }
}
