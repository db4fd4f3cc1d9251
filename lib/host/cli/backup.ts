import { rm } from "node:fs/promises";
import type { Command } from "commander";
import { getTableName } from "drizzle-orm";
import { LOCKED_ADVICE } from "../../features/webhooks/secrets";
import { secondFactors } from "../../schema/sign-in-tables";
import { webhookEndpoints } from "../../schema/webhook-tables";
import { backUp } from "../backup/back-up";
import type { Manifest } from "../backup/manifest";
import { openArchive } from "../backup/read-archive";
import { restore, type RestoreOptions } from "../backup/restore";
import type { Site } from "../backup/session";
import { partialFile } from "../backup/write-archive";
import { locateDatabase } from "../runtime/locate-database";
import { openStorage } from "../runtime/open-storage";
import { loadProject, type Project } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";
import { secretPlace, siteSecrets } from "../runtime/site-secrets";
import { examples } from "./examples";
import { counted } from "./output";
import { progressOn } from "./progress";

const BACKUP_HELP = `
The site can go on running. The file has every table and every upload, and so password hashes too.
It has no code, no files of locales/, no .env, and not the site's secret, with which those of webhooks and
authenticator apps are encrypted.`;

const RESTORE_HELP = `
The whole file is checked first, and the database changes all at once or not at all. An older backup is migrated.
To move to another database, set DATABASE_URL to it and restore.`;

const ENCRYPTED = [
  { table: webhookEndpoints, what: "webhooks" },
  { table: secondFactors, what: "authenticator apps" },
];

async function openSite({ root, config, settings }: Project, shutdown: Shutdown): Promise<Site> {
  const { directUrl } = await locateDatabase(settings, shutdown);
  return {
    root,
    config,
    directUrl,
    storage: openStorage(settings),
    now: () => new Date(),
    secrets: siteSecrets(settings),
  };
}

function contentsOf({ tables, uploads }: Manifest): string {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  return `${counted(rows, "row")} in ${counted(tables.length, "table")} and ${counted(uploads.length, "upload")}`;
}

export function addBackupCommands(program: Command, shutdown: Shutdown): void {
  const progress = progressOn(process.stderr);

  program
    .command("backup")
    .description("write the whole site, as it is at one instant, to a file")
    .argument("<file>", "the zip file to write; one that exists is replaced when the new one is whole")
    .addHelpText("after", BACKUP_HELP)
    .addHelpText(...examples("backup ../site.zip", 'backup "/var/backups/site-$(date +%F).zip"'))
    .action(async (file: string) => {
      const project = await loadProject();
      const site = await openSite(project, shutdown);
      shutdown.add(() => rm(partialFile(file), { force: true }).catch(() => {}));
      const { manifest, warnings } = await backUp(site, file, { onProgress: progress.update }).finally(progress.end);
      for (const warning of warnings) console.error(warning);
      const encrypted = ENCRYPTED.filter(({ table }) =>
        manifest.tables.some(({ name, rows }) => name === getTableName(table) && rows > 0),
      ).map(({ what }) => what);
      if (encrypted.length > 0)
        console.error(
          `Keep a copy of ${secretPlace(project.settings)} too. Restored ${encrypted.join(" and ")} need it to read their secrets.`,
        );
      console.log(`Wrote ${contentsOf(manifest)} to ${file}.`);
    });

  program
    .command("restore")
    .description("make the site what a backup holds")
    .argument("<file>", "a file that almanac backup wrote")
    .option("--force", "replace the content that the database has")
    .option("--disable-webhooks", "turn the restored webhooks off, for a copy that must not reach the real receivers")
    .addHelpText("after", RESTORE_HELP)
    .addHelpText(...examples("restore ../site.zip", "restore ../live.zip --force --disable-webhooks"))
    .action(async (file: string, options: RestoreOptions) => {
      const project = await loadProject();
      const archive = await openArchive(file);
      shutdown.add(async () => archive.close());
      const site = await openSite(project, shutdown);
      const restored = restore(site, archive, { ...options, onProgress: progress.update });
      const { migrated, webhookUrls, lockedWebhooks, lockedApps } = await restored.finally(progress.end);
      // The rest of an address can be a secret.
      const hosts = new Set(webhookUrls.map((url) => new URL(url).host));
      if (hosts.size > 0) console.error(`Webhooks are on, and will send new changes to ${[...hosts].join(", ")}.`);
      if (lockedWebhooks.length > 0)
        console.error(
          `This site's secret does not open those of these webhooks, so they send nothing: ${lockedWebhooks.join(", ")}. ${LOCKED_ADVICE}`,
        );
      if (lockedApps.length > 0)
        console.error(
          `This site's secret does not open the authenticator apps of ${lockedApps.join(", ")}. Set ALMANAC_FORMER_SECRET to the secret that they were encrypted with and start the site, or have them sign in with a recovery code.`,
        );
      const since = migrated > 0 ? `, and applied ${counted(migrated, "later migration")}` : "";
      console.log(`Restored ${contentsOf(archive.manifest)} as of ${archive.manifest.createdAt}${since}.`);
    });
}
