import { posix } from "node:path";
import { DEFAULT_PATHS, LOCALE_SEGMENT, type MountPaths } from "../../../base/network/mount-paths";
import { filesIn, type NextApp, refuse } from "./next-app";
import { textsOf, valuesOf } from "./source";

/** The route group that holds Almanac's files. */
export const GROUP = "(almanac)";

export type Paths = Pick<MountPaths, "admin" | "api" | "services" | "media">;

/** An address that the app answers, by a file or by a rule in its configuration. */
interface Route {
  source: string;
  segments: string[];
  /** A rule comes before Almanac's routes, however exactly those name an address. */
  isRule?: boolean;
}

const ONE = "*";
const REST = "**";

/** What Almanac answers beside its REST API. */
const SERVICES = ["health", "live", "ready", "cron", "auth/**", "docs/**", "media", "preview/*", "admin/**"];

function routeOf(source: string, address: string): Route {
  const segments = address
    .split("/")
    .filter((segment) => segment && !/^(\(.*\)$|@)/.test(segment))
    .map((segment) => (/^\[+\.\.\.|^:.*[*+]\)?$/.test(segment) ? REST : /^[[:]/.test(segment) ? ONE : segment));
  return { source, segments };
}

function routesOf({ root, folder, files, config }: NextApp): Route[] {
  const under = (top: string, paths: string[], address: (path: string) => string): Route[] =>
    paths.map((path) => routeOf(path, address(path.slice(top.length))));
  const pages = posix.join(folder, "../pages");
  const routed = files.filter(
    (path) => /\/(page|route)\.[\w.]+$/.test(path) && !path.includes("/_") && !path.includes(GROUP),
  );
  const documents = filesIn(root, "public").filter((path) => path.endsWith(".html"));
  const rules = config
    ? valuesOf(config, "destination").flatMap(({ parent }) => valuesOf(parent.parent, "source"))
    : [];
  return [
    ...under(folder, routed, posix.dirname),
    ...under(pages, filesIn(root, pages), (path) => path.replace(/(\/index)?(\.\w+)+$/, "")),
    // Other files in public/ are served first, and no upload is named like one.
    ...under("public", documents, (path) => path),
    ...textsOf(rules).map((source) => ({
      ...routeOf(`the rule for ${source} in ${config?.fileName}`, source),
      isRule: true,
    })),
  ];
}

function overlap([a, ...afterA]: readonly string[], [b, ...afterB]: readonly string[]): boolean {
  if (a === REST || b === REST) return true;
  if (a === undefined || b === undefined) return a === b;
  return (a === b || a === ONE || b === ONE) && overlap(afterA, afterB);
}

/**
 * The app's route that shares an address below `prefix` with Almanac. A page such as `/[slug]` does not count, since it
 * has no claim to one name. One such as `/[locale]/admin` does, where a proxy may lead `/admin` to it.
 */
function rival(routes: readonly Route[], prefix: string, addresses: readonly string[]): Route | undefined {
  const named = prefix.split("/").slice(1);
  return routes.find(
    ({ segments, isRule }) =>
      (isRule ? named.slice(0, 1) : named).every((name, at) => segments[at] === name) &&
      addresses.some((address) => overlap(segments, [...named, ...address.split("/")])),
  );
}

/** Prefixes at which Almanac hides nothing of the app's, and nothing of the app's hides Almanac. The notes say why. */
export function freePaths(app: NextApp): { paths: Paths; notes: string[] } {
  const own = routesOf(app);
  const isLocale = (segment = ""): boolean => segment === ONE || new RegExp(`^(${LOCALE_SEGMENT})$`).test(segment);
  const behindLocale = own
    .filter(({ segments: [first] }) => app.proxy && first !== "api" && isLocale(first))
    .map(({ source, segments }) => ({ source, segments: segments.slice(1) }));
  const routes = [...own, ...behindLocale];
  const notes: string[] = [];

  function choose(what: string, usual: string, others: string[], addresses: string[]): string {
    const taken = rival(routes, usual, addresses);
    if (!taken) return usual;
    const free = others.find((prefix) => !rival(routes, prefix, [REST]));
    if (!free) refuse(`the app uses ${[usual, ...others].join(", ")}, so none is free as ${what}.`);
    notes.push(`Because of ${taken.source}, ${what} is ${free} instead of ${usual}.`);
    return free;
  }

  const admin = choose("the admin's address", DEFAULT_PATHS.admin, ["/cms", "/almanac"], [REST]);
  // If possible under /api, which an app's proxy usually leaves alone.
  const api = choose("the API's prefix", DEFAULT_PATHS.api, ["/api/cms", "/api/almanac", "/cms-api"], ["v1/**"]);
  const services = choose(
    "the prefix of sign-in, health checks and the like",
    api,
    [`${api}/cms`, `${api}/almanac`],
    SERVICES,
  );
  const media = choose("the prefix of uploads", DEFAULT_PATHS.media, ["/cms-media", "/almanac-media"], [REST]);
  return { paths: { admin, api, media, ...(services !== api && { services }) }, notes };
}
