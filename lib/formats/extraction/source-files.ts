import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import ts from "typescript";

const SKIPPED = new Set([
  "node_modules",
  "test",
  "tests",
  "__tests__",
  "e2e",
  "bench",
  "faults",
  "starters",
  "packaging",
  "dist",
  "out",
  "public",
]);

function* sourcePaths(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || SKIPPED.has(entry.name)) continue;
    if (entry.isDirectory()) yield* sourcePaths(path);
    else if (/\.[cm]?[jt]sx?$/.test(entry.name) && !/\.(d|test|spec)\.\w+$/.test(entry.name)) yield path;
  }
}

export interface Sources {
  /** Each is named by its path from the project's root. */
  files: ts.SourceFile[];
  /** Knows which declaration a name stands for within its file, and nothing of types or imports. */
  checker: ts.TypeChecker;
}

export function parseSources(texts: ReadonlyMap<string, string>): Sources {
  const parsed = new Map(
    [...texts].map(([path, text]) => [path, ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)]),
  );
  const options = {
    noLib: true,
    noResolve: true,
    allowJs: true,
    types: [],
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  const host = { ...ts.createCompilerHost(options), getSourceFile: (path: string) => parsed.get(path) };
  return { files: [...parsed.values()], checker: ts.createProgram([...parsed.keys()], options, host).getTypeChecker() };
}

/** A project's code, without its tests. */
export function readSources(root: string): Sources {
  const paths = [...sourcePaths(root)].sort();
  return parseSources(
    new Map(paths.map((path) => [relative(root, path).replaceAll(sep, "/"), readFileSync(path, "utf8")])),
  );
}

export function* nodesIn(node: ts.Node): Generator<ts.Node> {
  const waiting = [node];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    yield next;
    const children: ts.Node[] = [];
    next.forEachChild((child) => void children.push(child));
    waiting.push(...children.reverse());
  }
}

export interface Place {
  file: string;
  line: number;
}

export function placeOf(node: ts.Node): Place {
  const file = node.getSourceFile();
  return { file: file.fileName, line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1 };
}
