// Moves a project of 0.1.0, which holds a copy of Almanac's source, onto the package.
import { isUtf8 } from "node:buffer";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { isEarlier, type Manifest, sortedVersions } from "../manifest";
import type { Plan, Site } from "../plan";
import type { Files, Release } from "../release";
import { CODE_FILE, neededPackages, siteDependencies } from "../site-dependencies";
import type { Tarball } from "../tarball";
import { Modules } from "./modules";
import { NewPlaces } from "./new-places";
import { planFiles } from "./plan-files";
import type { Receipt } from "./receipt";
import { runtimesOf } from "./references";
import { notImportable, rewriteImports } from "./rewrite-imports";
import { formatLikeSite, importAliases, readSiteFiles } from "./site-files";

/** Writes the new imports into `written`, and gives the places for which there are none. */
function leadImports(site: Site, release: Release, own: Files, copied: Files, written: Files): string[] {
  const aliases = importAliases(site.folder);
  const modules = new Modules(new Map([...copied, ...own]), aliases);
  const paths = [...own.keys()].filter((path) => CODE_FILE.test(path));
  const isCopied = (path: string): boolean => copied.has(path);
  const places = new NewPlaces(new Modules(copied, aliases), release);
  const rewriting = { site: modules, isCopied, places, runtimeOf: runtimesOf(modules, paths) };
  const inStyles = [...own]
    .filter(([path]) => /\.s?css$/.test(path))
    .flatMap(([path, css]) =>
      String(css)
        .split("\n")
        .flatMap((line, at) => {
          const [, sheet = ""] = /@(?:import|reference)\s+["']([^"']+)/.exec(line) ?? [];
          return isCopied(modules.resolve(sheet, path) ?? "") ? notImportable(path, at + 1, sheet) : [];
        }),
    );
  const inCode = paths.flatMap((path) => {
    const { code, problems } = rewriteImports(path, rewriting);
    const content = own.get(path) ?? Buffer.of();
    if (code === String(content)) return problems;
    written.set(path, Buffer.from(code));
    return isUtf8(content)
      ? problems
      : [...problems, `${path}: save it as UTF-8, or rewriting it would damage its text.`];
  });
  return [...inCode, ...inStyles];
}

/** What only the copy needed goes. What the site added, or set to a later version, stays. */
function planManifest(
  { manifest }: Site,
  receipt: Receipt,
  release: Release,
  tarball: Tarball,
  files: Files,
): Manifest {
  const needed = neededPackages(release, files);
  const offered = siteDependencies(release, tarball, files);
  const tested = { ...offered.dependencies, ...offered.devDependencies };
  const commands = Object.values(manifest.scripts ?? {}).flatMap((script) => script.split(/\s+/));
  const planned = { ...manifest, engines: { ...manifest.engines, ...release.manifest.engines } };
  for (const kind of ["dependencies", "devDependencies"] as const) {
    const kept = Object.entries(manifest[kind] ?? {}).flatMap(([name, version]): [string, string][] => {
      const isGiven = version === receipt[kind][name];
      if (isGiven && !needed.has(name) && !commands.includes(name)) return [];
      const moves =
        isGiven || (name in (release.manifest.peerDependencies ?? {}) && isEarlier(version, tested[name] ?? ""));
      return [[name, moves ? (tested[name] ?? version) : version]];
    });
    const lacking = Object.entries(offered[kind]).filter(
      ([name]) => !manifest.dependencies?.[name] && !manifest.devDependencies?.[name],
    );
    planned[kind] = sortedVersions(
      Object.fromEntries([...kept, ...lacking].filter(([name]) => name !== release.manifest.name)),
    );
  }
  return {
    ...planned,
    dependencies: sortedVersions({ ...planned.dependencies, [release.manifest.name]: tarball.spec }),
  };
}

function refuse(edited: string[], inTheWay: string[], unresolved: string[]): void {
  const section = (heading: string, lines: string[], advice: string): string[] =>
    lines.length > 0 ? [[heading, ...lines.map((line) => `  ${line}`), advice].join("\n")] : [];
  const sections = [
    ...section(
      "These files of Almanac's were edited. The package takes their place, so the edits would lose their effect:",
      edited,
      "Move each edit into a plugin or a file of your own (docs/extending.md), or give it up. Then restore the file as " +
        '"almanac init" wrote it, with: git checkout FIRST_COMMIT -- FILE',
    ),
    ...section("These files of yours stand where Almanac's mount files go:", inTheWay, "Move them to other addresses."),
    ...section(
      "These imports cannot be led to the package:",
      unresolved,
      "Copy what you need into a file of your own, or use a name that docs/install.md lists under Entries.",
    ),
  ];
  if (sections.length > 0)
    throw new AlmanacError(
      "conflict",
      ["Nothing was changed.", ...sections, "Then run the upgrade again."].join("\n\n"),
    );
}

export async function leaveCopy(site: Site, receipt: Receipt, release: Release, tarball: Tarball): Promise<Plan> {
  const present = readSiteFiles(site.folder, Object.keys(receipt.files));
  const { written, removed, edited, inTheWay, notes } = planFiles(present, receipt, release);
  const isCopied = (path: string): boolean => removed.includes(path) || edited.includes(path);
  const staying = (): Files => new Map([...present, ...written].filter(([path]) => !isCopied(path)));
  const copied = new Map([...present].filter(([path]) => isCopied(path)));

  refuse(edited, inTheWay, leadImports(site, release, staying(), copied, written));
  await formatLikeSite(site.folder, written, present);
  const internal = [...written].filter(([, content]) => content.includes(`${release.manifest.name}/internal/`));
  if (internal.length > 0)
    notes.push(
      [
        `These files import from ${release.manifest.name}/internal/, which any release may change:`,
        ...internal.map(([path]) => `  ${path}`),
      ].join("\n"),
    );
  return { manifest: planManifest(site, receipt, release, tarball, staying()), written, removed, notes };
}
