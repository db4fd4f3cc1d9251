import type { Config } from "@/lib/model/types";

/** `withAlmanac` puts the site's almanac.config.ts in this module's place. */
function unwrapped(): Config {
  throw new Error('Wrap the configuration in next.config.ts with withAlmanac, from "almanac-cms/next".');
}

export default unwrapped();
