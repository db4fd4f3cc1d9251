import { existsSync, readFileSync } from "node:fs";
import type { NextConfig } from "next";
import { MOVED_HEADER, PREFIX_HEADER } from "../../lib/base/domains/steering";
import { LOCALE_SEGMENT, type MountPaths } from "../../lib/base/network/mount-paths";
import { LINK_COOKIE, TRAVEL_COOKIE } from "../../lib/features/preview/cookies";
import { POLICY_HEADER, policyWithoutNonce } from "../../lib/http/guards/content-policy";
import { securityHeaders } from "../../lib/http/guards/security-headers";

type Listed<Name extends "headers" | "redirects" | "rewrites"> = Awaited<ReturnType<NonNullable<NextConfig[Name]>>>;

/** Next looks for it beside the folder of the app's pages. */
function proxySource({ pageExtensions = ["ts", "js", "tsx", "jsx"] }: NextConfig): string | undefined {
  const folder = existsSync("app") ? "" : "src/";
  const names = ["proxy", "middleware"].flatMap((name) => pageExtensions.map((ending) => `${folder}${name}.${ending}`));
  const file = names.find((name) => existsSync(name));
  return file && readFileSync(file, "utf8");
}

const NOT_INDEXED: Listed<"headers"> = [TRAVEL_COOKIE, LINK_COOKIE].map((key) => ({
  source: "/:path*",
  has: [{ type: "cookie", key }],
  headers: [{ key: "x-robots-tag", value: "noindex, nofollow" }],
}));

/** Only a proxy can give a page a nonce. Without Almanac's, the admin has the same headers but for that. */
function fixedGuards(sources: readonly string[]): Listed<"headers"> {
  const policy = policyWithoutNonce({ dev: process.env.NODE_ENV === "development" });
  const headers = Array.from(securityHeaders("").set(POLICY_HEADER, policy), ([key, value]) => ({ key, value }));
  return sources.map((source) => ({ source, headers }));
}

/** The admin's uploads and downloads also answer under the admin's own path. */
function transferRedirects({ admin, api, services = api }: MountPaths): Listed<"redirects"> {
  return ["translations/xliff", "translations/messages/export", ":resource/export", ":resource/import"].map((path) => ({
    source: `${admin}/${path}`,
    destination: `${services}/admin/${path}`,
    permanent: false,
  }));
}

/** A proxy such as next-intl's puts a locale before every address that it matches, and knows nothing of Almanac's. */
function behindLocale({ api }: MountPaths, prefix: string): { source: string; destination: string } {
  // A group with a name would be added to the query.
  const locale = `((?!${api.split("/")[1]}/)(?:${LOCALE_SEGMENT}))`;
  return { source: `/${locale}${prefix}/:path*`, destination: `${prefix}/:path*` };
}

type Rewrite = Extract<Listed<"rewrites">, unknown[]>[number];

/** They know no domain, so a build serves any. Only the proxy's headers set them off. */
function domainRewrites({ api, services = api, media }: MountPaths): Rewrite[] {
  // What the proxy does not see could have the headers from a client.
  const page = `/:path((?!(?:${[api, media, "/_next"].map((own) => own.slice(1)).join("|")})(?:/|$)).+)`;
  const prefixed = [{ type: "header", key: PREFIX_HEADER, value: "(?<almanacPrefix>[\\w-]+)" } as const];
  const moved = [{ type: "header", key: MOVED_HEADER, value: ".+" } as const];
  // Each rule is tried on what the one before it gave, so the root comes last.
  return [
    { source: page, has: prefixed, destination: "/:almanacPrefix/:path" },
    { source: "/", has: prefixed, destination: "/:almanacPrefix" },
    ...[page, "/"].map((source) => ({ source, has: moved, destination: `${services}/moved` })),
  ];
}

/** Adds Almanac's headers, redirects and rewrites after the app's own. */
export function withRouting(config: NextConfig, paths: MountPaths): NextConfig {
  const proxy = proxySource(config);
  const isGuarding = proxy?.includes("almanac-cms/proxy");
  const admin = behindLocale(paths, paths.admin);
  // On a localized site, an address that begins with a locale is always a page.
  const isAppsOwn = proxy !== undefined && !isGuarding && !paths.isLocalized;
  const prefixed = isAppsOwn ? [admin, behindLocale(paths, paths.api), behindLocale(paths, paths.media)] : [];
  return {
    ...config,
    headers: async () => [
      ...((await config.headers?.()) ?? []),
      ...NOT_INDEXED,
      ...(isGuarding ? [] : fixedGuards([admin.destination, ...(isAppsOwn ? [admin.source] : [])])),
    ],
    redirects: async () => [...((await config.redirects?.()) ?? []), ...transferRedirects(paths)],
    async rewrites() {
      const own = (await config.rewrites?.()) ?? [];
      if (Array.isArray(own) && !paths.isLocalized) return [...own, ...prefixed];
      const phases = Array.isArray(own) ? { afterFiles: own } : own;
      return {
        ...phases,
        beforeFiles: [...(paths.isLocalized ? domainRewrites(paths) : []), ...(phases.beforeFiles ?? [])],
        afterFiles: [...(phases.afterFiles ?? []), ...prefixed],
      };
    },
  };
}
