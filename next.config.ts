import { withAlmanac } from "almanac-cms/next";
import type { NextConfig } from "next";

const config: NextConfig = {
  agentRules: false,
  poweredByHeader: false,
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  turbopack: { root: import.meta.dirname },
  // `npm run check` does this. Doing it here too would double the time to a first start.
  typescript: { ignoreBuildErrors: true },
  experimental: { agentUpgrade: false, preloadEntriesOnStart: false },
};

export default withAlmanac(config, { localized: true });
