// Next loads this with its own configuration, outside any bundle. So it imports little, and nothing through an alias.
import { extname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { NextConfig } from "next";
import createNextIntlPlugin from "next-intl/plugin";
import { DEFAULT_PATHS, type MountPaths } from "../../lib/base/network/mount-paths";
import { MAX_ACTION_BYTES } from "../../lib/http/guards/body-limits";
import { withRouting } from "./routing";

export interface AlmanacOptions {
  /**
   * Lets Almanac run the app's own pages too: they lie under `/<locale>`, next-intl reads Almanac's messages, and the
   * guards cover them. Without it, nothing outside Almanac's addresses changes.
   */
  localized?: boolean;
  /**
   * Each is the address of the folder that holds its mount files. The defaults are `/admin`, `/api` and `/media`.
   * `services` has no folder: it moves all of the API but `/v1` to a prefix below `api`.
   */
  paths?: Partial<Pick<MountPaths, "admin" | "api" | "services" | "media">>;
}

/** A host that copies only what is imported has to be told of these. */
const READ_FROM_DISK = [
  ...["", "almanac/"].flatMap((folder) => [`${folder}db/migrations/**`, `${folder}locales/**`]),
  "node_modules/rapidoc/dist/rapidoc-min.js",
  "node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
];

type Making<Config> = (phase: string, context: { defaultConfig: NextConfig }) => Config | Promise<Config>;

/** One of the package's modules, by its path from this one, as an alias has to name it. */
function ownModule(path: string): string {
  const file = fileURLToPath(new URL(path + extname(import.meta.url), import.meta.url));
  return `./${relative(process.cwd(), file).replaceAll("\\", "/")}`;
}

function mountPaths(config: NextConfig, { localized = false, paths = {} }: AlmanacOptions): MountPaths {
  for (const [name, path] of Object.entries(paths)) {
    if (!/^(\/[\w-]+)+$/.test(path)) throw new Error(`withAlmanac: "paths.${name}" must look like /cms/${name}.`);
  }
  const { api = DEFAULT_PATHS.api, services } = paths;
  if (services && !services.startsWith(`${api}/`))
    throw new Error(`withAlmanac: "paths.services" must lie below the API, as ${api}/cms does.`);
  const { basePath: base = "", trailingSlash: hasTrailingSlash } = config;
  return { ...DEFAULT_PATHS, ...paths, base, isLocalized: localized, hasTrailingSlash };
}

function withAliases(config: NextConfig, aliases: Record<string, string>): NextConfig {
  const turbopack = { ...config.turbopack, resolveAlias: { ...config.turbopack?.resolveAlias, ...aliases } };
  const webpack: NextConfig["webpack"] = (bundling: { resolve: { alias: Record<string, string> } }, context) => {
    for (const [name, path] of Object.entries(aliases)) bundling.resolve.alias[`${name}$`] = resolve(context.dir, path);
    return config.webpack ? (config.webpack(bundling, context) as unknown) : bundling;
  };
  return { ...config, turbopack, webpack };
}

function localize(config: NextConfig): NextConfig {
  const formatter = { "use-intl/format-message": ownModule("../../lib/formats/messages/format/intl-formatter") };
  // Canonical and hreflang links count only in the head, so metadata is never streamed into the body.
  return createNextIntlPlugin(ownModule("../intl-request"))(
    withAliases({ htmlLimitedBots: /./, ...config }, formatter),
  );
}

function configure(given: NextConfig, options: AlmanacOptions): NextConfig {
  const paths = mountPaths(given, options);
  const { experimental = {}, logging, outputFileTracingIncludes: included = {} } = given;
  const config: NextConfig = {
    ...withRouting(withAliases(given, { "almanac-cms/site-config": "./almanac.config.ts" }), paths),
    env: { ...given.env, ALMANAC_MOUNT: JSON.stringify(paths) },
    // The links that Almanac prints name this host. `next dev` trusts only "localhost", and no page would come alive.
    allowedDevOrigins: [...(given.allowedDevOrigins ?? []), "127.0.0.1"],
    // Under hot reload, Next would print each action's arguments, passwords among them.
    logging: logging === false ? false : { ...logging, serverFunctions: false },
    outputFileTracingIncludes: { ...included, "/**": [...(included["/**"] ?? []), ...READ_FROM_DISK] },
    experimental: {
      // Beyond this, Next cuts off the body of a request that passes proxy.ts.
      ...(!experimental.middlewareClientMaxBodySize && { proxyClientMaxBodySize: MAX_ACTION_BYTES }),
      ...experimental,
      serverActions: { bodySizeLimit: MAX_ACTION_BYTES, ...experimental.serverActions },
    },
  };
  return paths.isLocalized ? localize(config) : config;
}

/** Wraps the configuration in next.config.ts, or the function or promise that gives it. Its type stays what it was. */
export function withAlmanac(config: Making<NextConfig>, options?: AlmanacOptions): Making<NextConfig>;
export function withAlmanac(config?: NextConfig, options?: AlmanacOptions): NextConfig;
export function withAlmanac<Config extends object>(config: Config, options?: AlmanacOptions): Config;
export function withAlmanac(
  config: NextConfig | Promise<NextConfig> | Making<NextConfig> = {},
  options: AlmanacOptions = {},
): NextConfig | Promise<NextConfig> | Making<NextConfig> {
  if (typeof config === "function") return async (phase, context) => configure(await config(phase, context), options);
  return config instanceof Promise ? config.then((given) => configure(given, options)) : configure(config, options);
}
