import type { NextConfig } from "next";
import createNextIntlPlugin from "next-intl/plugin";
import { MAX_ACTION_BYTES } from "./lib/guards/body-limits";
import { LINK_COOKIE, TRAVEL_COOKIE } from "./lib/preview/cookies";

const config: NextConfig = {
  agentRules: false,
  // Canonical and hreflang links count only in the head, so metadata is never streamed into the body.
  htmlLimitedBots: /./,
  poweredByHeader: false,
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  // Under hot reload, Next would print each action's arguments, passwords among them.
  logging: { serverFunctions: false },
  turbopack: {
    root: import.meta.dirname,
    resolveAlias: { "use-intl/format-message": "./lib/messages/format/intl-formatter.ts" },
  },
  // `npm run check` does this. Doing it here too would double the time to a first start.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    agentUpgrade: false,
    preloadEntriesOnStart: false,
    serverActions: { bodySizeLimit: MAX_ACTION_BYTES },
    // Beyond this, Next cuts off the body of a request that passes proxy.ts.
    proxyClientMaxBodySize: MAX_ACTION_BYTES,
  },
  headers: async () =>
    [TRAVEL_COOKIE, LINK_COOKIE].map((key) => ({
      source: "/:path*",
      has: [{ type: "cookie" as const, key }],
      headers: [{ key: "x-robots-tag", value: "noindex, nofollow" }],
    })),
};

export default createNextIntlPlugin("./server/intl-request.ts")(config);
