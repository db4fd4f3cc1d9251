import { join } from "node:path";
import { type Files, readTree, type Release } from "./release";

// The repository mounts itself like any site, so most of a new one is taken from there.
const OF_EVERY_SITE = ["app", "compose.yaml", "drizzle.config.ts", "next.config.ts", "proxy.ts"];
const OF_THE_BOOKSTORE = [
  "almanac.admin.tsx",
  "almanac.config.ts",
  "app/(storefront)",
  "components/storefront",
  "db",
  "locales",
];
const NOT_OF_THE_BOOKSTORE = /^(db\/migrations|locales\/admin)\//;

const fromRoot = ({ root }: Release, paths: string[]): [string, Buffer][] =>
  paths.flatMap((path) => readTree(root, path));

/** npm would leave `.gitignore` and its like out of the package, so a starter calls it `_.gitignore`. */
const fromStarter = ({ root }: Release, name: string): [string, Buffer][] =>
  readTree(join(root, "starters", name)).map(([path, content]) => [path.replace(/^_\./, "."), content]);

/** The mount files, the launcher and the tools' settings. */
export const commonFiles = (release: Release): Files =>
  new Map([
    ...fromRoot(release, OF_EVERY_SITE).filter(([path]) => !path.startsWith("app/(storefront)/")),
    ...fromStarter(release, "common"),
  ]);

export const blankFiles = (release: Release): Files => new Map(fromStarter(release, "blank"));

export const bookstoreFiles = (release: Release): Files =>
  new Map([
    ...fromRoot(release, OF_THE_BOOKSTORE).filter(([path]) => !NOT_OF_THE_BOOKSTORE.test(path)),
    ...fromStarter(release, "bookstore"),
  ]);
