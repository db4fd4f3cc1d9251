import { existsSync } from "node:fs";
import type { SiteSecrets } from "../../model/config/settings";
import { secretFile, storedSecret } from "../../store/database/secrets";
import type { Settings } from "./settings";

const NAME = "session-secret";

/** Where the site's secret is, for a message. */
export const secretPlace = ({ secret, dataDir }: Settings): string =>
  secret ? "ALMANAC_SECRET" : secretFile(dataDir, NAME);

/** Without ALMANAC_SECRET, one is generated when it is first needed. */
export function siteSecrets({
  secret,
  formerSecret: former,
  dataDir,
  databaseUrl,
}: Settings): () => Promise<SiteSecrets> {
  async function read(): Promise<SiteSecrets> {
    // A container may lose its data directory at every start, while its database stays.
    const isLasting = Boolean(secret) || !databaseUrl || existsSync(secretFile(dataDir, NAME));
    return { current: secret ?? (await storedSecret(dataDir, NAME)), former, isLasting };
  }
  let secrets: Promise<SiteSecrets> | undefined;
  return () => (secrets ??= read());
}
