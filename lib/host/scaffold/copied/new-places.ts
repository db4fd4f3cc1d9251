// Finds what the copied source exported in the package, by its name. Files move between releases, so no table is kept.
import { posix } from "node:path";
import { readTree, type Release } from "../release";
import { Modules, type Origin, withoutEnding } from "./modules";

/** Where a file of the site runs. An entry that draws in the server, or Next, cannot be loaded in every such place. */
export interface Runtime {
  browser: boolean;
  plainNode: boolean;
}

interface Entry {
  specifier: string;
  path: string;
}

/** The entries for a site's own code. The first that has a name is taken. */
const ENTRIES = ["./schema", "./tables", "./react", "./admin", ".", "./site", "./server"];
const FOR_BROWSERS = /\/(react|admin)$/;

const topFolder = (path: string): string => path.split("/", 1).join();
const fileName = (path: string): string => posix.basename(withoutEnding(path));

const wordsOf = (path: string): string[] => withoutEnding(path).split(/[/-]/);
const sharedWords = (a: string, b: string): number => wordsOf(a).filter((word) => wordsOf(b).includes(word)).length;

/** How likely one path is to be the other, moved or renamed. The file's name counts most. */
function likeness(a: string, b: string): number {
  const ofNames = (fileName(a) === fileName(b) ? 10 : 0) + sharedWords(fileName(a), b) + sharedWords(fileName(b), a);
  return ofNames * 10 + sharedWords(a, b) + (withoutEnding(a) === withoutEnding(b) ? 1 : 0);
}

function likeliest(origins: readonly Origin[], path: string): Origin | undefined {
  const [first, second] = origins.toSorted((a, b) => likeness(b.path, path) - likeness(a.path, path));
  return first && second && likeness(first.path, path) === likeness(second.path, path) ? undefined : first;
}

export class NewPlaces {
  private readonly shipped: Modules;
  private readonly entries: Entry[];
  private readonly gatherers: { path: string; entry: Entry }[];
  private readonly name: string;

  /** `copied` is the source as 0.1.0 put it into the site. */
  constructor(
    private readonly copied: Modules,
    { root, manifest }: Release,
  ) {
    this.name = manifest.name;
    this.shipped = new Modules(new Map(readTree(`${root}/dist`).filter(([path]) => path.endsWith(".d.ts"))));
    this.entries = ENTRIES.map((entry) => ({
      specifier: posix.join(manifest.name, entry),
      path: manifest.exports[entry]?.replace(/^\.\/dist\/(.*)\.js$/, "$1.d.ts") ?? "",
    }));
    this.gatherers = copied.paths.flatMap((path) =>
      [this.findEntry(path) ?? []].flat().map((entry) => ({ path, entry })),
    );
  }

  /** What has become of a name that a copied module exported. Another thing that has the same name is not it. */
  private successor(module: string, name: string): Origin | undefined {
    const origin = this.copied.exportsOf(module).get(name);
    if (!origin) return undefined;
    const alike = (origins: Origin[]): Origin[] => origins.filter(({ isType }) => isType === origin.isType);
    const found = likeliest(alike(this.shipped.originsOf(origin.name)), origin.path);
    if (!found || (origin.name === "default" && fileName(found.path) !== fileName(origin.path))) return undefined;
    return likeliest(alike(this.copied.originsOf(origin.name)), found.path)?.path === origin.path ? found : undefined;
  }

  /** A name that 0.1.0 gathered for sites is in the same entry still, whatever stands behind it. */
  private promised(module: string, name: string): Origin | undefined {
    const origin = this.copied.exportsOf(module).get(name);
    const gatherer = this.gatherers.find(({ path }) => origin && this.copied.exportsOf(path).get(name) === origin);
    return gatherer && this.shipped.exportsOf(gatherer.entry.path).get(name);
  }

  /** What a module of the package calls it. An entry may give one thing under another's name. */
  nameIn(specifier: string, module: string, name: string): string {
    const promised = this.promised(module, name);
    return promised && specifier === this.internal(promised.path) ? promised.name : name;
  }

  private internal(path: string): string {
    return `${this.name}/internal/${withoutEnding(path)}`;
  }

  isGone(module: string, name: string): boolean {
    return !this.promised(module, name) && !this.successor(module, name);
  }

  private findEntry(module: string): Entry | undefined {
    return this.entries.find(({ path }) => {
      if (fileName(path) !== fileName(module)) return false;
      const gathered = [...this.copied.exportsOf(module)];
      const kept = gathered.filter(([name]) => this.shipped.exportsOf(path).has(name));
      return gathered.every(([, origin]) => origin.path !== module) && kept.length > gathered.length / 2;
    });
  }

  /** The entry that stands for a module which only gathered others' exports. */
  entryFor(module: string): string | undefined {
    return this.gatherers.find(({ path }) => path === module)?.entry.specifier;
  }

  /** One module that has all of these names of a copied one: a public entry if one will do. */
  specifierFor(module: string, names: readonly string[], { browser, plainNode }: Runtime): string | undefined {
    const candidates = names.map((name) =>
      [this.promised(module, name), this.successor(module, name)].filter((origin) => origin !== undefined),
    );
    const origins = candidates.flat();
    const hasAll = (path: string): boolean =>
      names.every((name, at) => candidates[at]?.some((origin) => origin === this.shipped.exportsOf(path).get(name)));
    const values = origins.filter(({ isType }) => !isType);
    const canLoad = ({ specifier, path }: Entry): boolean =>
      values.every(
        (value) =>
          (!browser || FOR_BROWSERS.test(specifier)) && (!plainNode || topFolder(path) === topFolder(value.path)),
      );

    const own = this.entryFor(module);
    const entries = names.length > 0 ? this.entries.filter(({ path }) => hasAll(path)) : [];
    const entry = entries.find(({ specifier }) => specifier === own) ?? entries.find(canLoad);
    if (entry) return entry.specifier;
    const namesakes = this.shipped.paths
      .filter((path) => fileName(path) === fileName(module))
      .sort((a, b) => likeness(b, module) - likeness(a, module));
    const path = [...origins.map((origin) => origin.path), ...namesakes].find(hasAll);
    return path && this.internal(path);
  }
}
