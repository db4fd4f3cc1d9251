import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix } from "node:path";
import ts from "typescript";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { findAll, parse, textsOf, valuesOf } from "./source";

/** What mounting has to know of an app. Files are named from its root, with forward slashes. */
export interface NextApp {
  root: string;
  name: string;
  /** `app` or `src/app`. */
  folder: string;
  /** Every file in that folder. */
  files: string[];
  isTypeScript: boolean;
  /** How the names of its pages end, and those of its routes. */
  endings: { page: string; route: string };
  /** What the layout at the top of the folder renders, if there is one. */
  rootLayout: "document" | "children" | undefined;
  config: ts.SourceFile | undefined;
  proxy: string | undefined;
}

type Versions = Partial<Record<string, string>>;

export interface Manifest {
  name?: string;
  version?: string;
  dependencies?: Versions;
  devDependencies?: Versions;
  peerDependencies?: Versions;
}

/** In the order in which Next looks for them. */
const CONFIGS = ["js", "mjs", "ts", "mts"].map((ending) => `next.config.${ending}`);
const LAYOUT = /(?:^|\/)layout\.((?:\w+\.)?[jt]sx?)$/;

export const readText = (root: string, path: string): string => readFileSync(join(root, path), "utf8");

export function refuse(cause: string): never {
  throw new AlmanacError("misconfigured", `Nothing was changed: ${cause}`);
}

export function filesIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    return entry.isDirectory() ? filesIn(root, path) : [path];
  });
}

export function readManifest(root: string): Manifest {
  try {
    return JSON.parse(readText(root, "package.json").trim()) as Manifest;
  } catch (error) {
    return refuse(`${join(root, "package.json")} cannot be read. ${(error as Error).message}`);
  }
}

/** A package as the app's own files find it. */
export function installed(root: string, name: string): Manifest | undefined {
  const folders = createRequire(join(root, "package.json")).resolve.paths(name) ?? [];
  const found = folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, "package.json")));
  return found ? readManifest(found) : undefined;
}

export const lists = ({ dependencies, devDependencies }: Manifest, name: string): boolean =>
  name in { ...dependencies, ...devDependencies };

/** An app whose document lies under `[locale]` often has a layout above it that only hands its children on. */
function rootLayoutOf(root: string, folder: string, layouts: readonly string[]): NextApp["rootLayout"] {
  const elementsOf = (path: string): string[] =>
    findAll(parse(path, readText(root, path)), ts.isJsxOpeningLikeElement).map(({ tagName }) => tagName.getText());
  const top = layouts.find((path) => posix.dirname(path) === folder);
  if (!top) return undefined;
  const elements = elementsOf(top);
  if (elements.includes("html")) return "document";
  const isHandedOn = /^\s*export\s*\{[^}]*\bdefault\b/m.test(readText(root, top));
  const isBelow = layouts.some((path) => elementsOf(path).includes("html"));
  return isBelow || (elements.length === 0 && !isHandedOn) ? "children" : "document";
}

export function readApp(root: string): NextApp {
  const has = (path: string): boolean => existsSync(join(root, path));
  if (!has("package.json")) refuse(`${root} has no package.json. Run this in the root of a Next app.`);
  const manifest = readManifest(root);
  if (!lists(manifest, "next") && !installed(root, "next"))
    refuse(`the package.json in ${root} does not depend on next. Run this in the root of a Next app.`);
  const folder = ["app", "src/app"].find(has);
  if (!folder) refuse(`${root} has neither app/ nor src/app/. Almanac needs an app that uses Next's App Router.`);

  const configFile = CONFIGS.find(has);
  const config = configFile ? parse(configFile, readText(root, configFile)) : undefined;
  if (config && textsOf(valuesOf(config, "output")).includes("export"))
    refuse(`${configFile} has output: "export". The admin and the API need a server.`);

  const files = filesIn(root, folder);
  const layouts = files.filter((path) => LAYOUT.test(path) && !/\.(test|spec|stories|d)\.\w+$|\/_/.test(path));
  const isTypeScript = has("tsconfig.json") || layouts.some((path) => /\.tsx?$/.test(path));
  // Only a file that ends as the app's own layouts do is sure to count.
  const own = config?.text.includes("pageExtensions") ? LAYOUT.exec(layouts[0] ?? "")?.[1] : undefined;
  const route = own ?? (isTypeScript ? "ts" : "js");
  const beside = posix.dirname(folder);
  const proxy = readdirSync(join(root, beside)).find((name) =>
    new RegExp(`^(proxy|middleware)\\.([jt]sx?|${route})$`).test(name),
  );
  return {
    ...{ root, folder, files, config },
    name: manifest.name?.replace(/^@.*\//, "") || "Site",
    isTypeScript: /tsx?$/.test(route),
    endings: { page: own ?? `${route}x`, route },
    rootLayout: rootLayoutOf(root, folder, layouts),
    proxy: proxy && posix.join(beside, proxy),
  };
}
