import { existsSync, readFileSync } from "node:fs";
import type { NextConfig } from "next";
import { contentPolicy, POLICY_HEADER } from "../../lib/guards/content-policy";
import { securityHeaders } from "../../lib/guards/security-headers";
import type { MountPaths } from "../../lib/network/mount-paths";
import { LINK_COOKIE, TRAVEL_COOKIE } from "../../lib/preview/cookies";

type Listed<Name extends "headers" | "redirects" | "rewrites"> = Awaited<ReturnType<NonNullable<NextConfig[Name]>>>;

const LOCALE = ":almanacLocale([a-zA-Z]{2,3}|[a-zA-Z]{2,3}[-_][\\w-]+)";

function proxySource(): string | undefined {
  const names = ["", "src/"].flatMap((folder) =>
    ["proxy", "middleware"].flatMap((name) => ["ts", "js"].map((extension) => `${folder}${name}.${extension}`)),
  );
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
  const policy = contentPolicy({}, "'unsafe-inline'", { dev: process.env.NODE_ENV === "development" });
  const headers = Array.from(securityHeaders("").set(POLICY_HEADER, policy), ([key, value]) => ({ key, value }));
  return sources.map((source) => ({ source, headers }));
}

/** The admin's uploads and downloads also answer under the admin's own path. */
function transferRedirects({ admin, api }: MountPaths): Listed<"redirects"> {
  return ["translations/xliff", "translations/messages/export", ":resource/export", ":resource/import"].map((path) => ({
    source: `${admin}/${path}`,
    destination: `${api}/admin/${path}`,
    permanent: false,
  }));
}

/** Adds Almanac's headers, redirects and rewrites after the app's own. */
export function withRouting(config: NextConfig, paths: MountPaths): NextConfig {
  const proxy = proxySource();
  const isGuarding = proxy?.includes("almanac-cms/proxy");
  const admin = `${paths.admin}/:path*`;
  // A proxy such as next-intl's puts a locale before every page, and knows nothing of the admin.
  const prefixed = proxy && !isGuarding ? [{ source: `/${LOCALE}${admin}`, destination: admin }] : [];
  return {
    ...config,
    headers: async () => [
      ...((await config.headers?.()) ?? []),
      ...NOT_INDEXED,
      ...(isGuarding ? [] : fixedGuards([admin, ...prefixed.map(({ source }) => source)])),
    ],
    redirects: async () => [...((await config.redirects?.()) ?? []), ...transferRedirects(paths)],
    async rewrites() {
      const own = (await config.rewrites?.()) ?? [];
      if (Array.isArray(own)) return [...own, ...prefixed];
      return { ...own, afterFiles: [...(own.afterFiles ?? []), ...prefixed] };
    },
  };
}
