import ts from "typescript";
import { lockedVersion, type Manifest, sortedVersions, type Versions } from "./manifest";
import type { Files, Release } from "./release";
import type { Tarball } from "./tarball";

export type Dependencies = Required<Pick<Manifest, "dependencies" | "devDependencies">>;

export const CODE_FILE = /\.[cm]?[jt]sx?$/;
/** These name their plugins without importing them. */
const TOOL_SETTINGS = /^(\.?postcss|\.?prettier)[^/]*$/;

/** Next needs the types to build, and `npm run check` needs the rest. */
const ALWAYS = ["typescript", "@types/node", "eslint", "prettier"];
const FOR_CHECKS_ONLY = /^(eslint|prettier)/;

function specifiersIn(path: string, content: Buffer): string[] {
  const captured = (pattern: RegExp): string[] =>
    Array.from(String(content).matchAll(pattern), ([, name = ""]) => name);
  if (TOOL_SETTINGS.test(path)) return captured(/["']([@\w./-]+)["']/g);
  if (CODE_FILE.test(path))
    return ts.preProcessFile(String(content), true, true).importedFiles.map((each) => each.fileName);
  return /\.s?css$/.test(path) ? captured(/@(?:import|plugin|reference)\s+(?:url\()?["']([^"']+)/g) : [];
}

/** The names of the packages that a site with these files depends on, and of types that those may have. */
export function neededPackages({ manifest }: Release, files: Files): Set<string> {
  const imported = [...files]
    .flatMap(([path, content]) => specifiersIn(path, content))
    .flatMap((specifier) => /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0] ?? []);
  const names = [...ALWAYS, ...Object.keys(manifest.peerDependencies ?? {}), ...imported];
  return new Set(names.flatMap((name) => [name, `@types/${name}`]));
}

/** The package, and what the site's files import at the versions that the release was tested with. */
export function siteDependencies(release: Release, tarball: Tarball, files: Files): Dependencies {
  const dependencies: Versions = { [release.manifest.name]: tarball.spec };
  const devDependencies: Versions = {};
  for (const name of neededPackages(release, files)) {
    const version = lockedVersion(release.lockfile, name);
    if (version) (FOR_CHECKS_ONLY.test(name) ? devDependencies : dependencies)[name] = version;
  }
  return { dependencies: sortedVersions(dependencies), devDependencies: sortedVersions(devDependencies) };
}
