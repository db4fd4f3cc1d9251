import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { resolveMessageLocale } from "../../../features/messages/message-rights";
import { readSources } from "../../../formats/extraction/source-files";
import { CatalogFolder } from "../../i18n-tools/catalog-folder";
import { checkCatalogs } from "../../i18n-tools/check";
import { addMessage, addUsages, removeUnused, syncLocales } from "../../i18n-tools/edit-catalogs";
import { messageTypes, typesFile } from "../../i18n-tools/message-types";
import { moveHardCoded } from "../../i18n-tools/move-hard-coded";
import { wantedMessages } from "../../i18n-tools/wanted-messages";
import { loadProject } from "../../runtime/project";
import { counted, log } from "./output";
import { openFolder, saveFolder, type Writing } from "./save-folder";

export async function extract(options: Writing & { rewrite?: boolean; removeUnused?: boolean }): Promise<void> {
  const { root, folder } = await openFolder();
  const sources = readSources(root);
  const usages = wantedMessages(folder.config, sources);
  if (options.removeUnused) removeUnused(folder, usages, log);
  await addUsages(folder, usages, log);
  await saveFolder(root, folder, options, moveHardCoded(folder, sources, options.rewrite ?? false, log));
}

export async function check({ strict }: { strict?: boolean }): Promise<void> {
  const project = await loadProject();
  const folder = await CatalogFolder.open(project);
  const findings = await checkCatalogs(folder, wantedMessages(project.config, readSources(project.root)));
  const types = join(project.root, typesFile(folder));
  if (existsSync(types) && readFileSync(types, "utf8").replaceAll("\r\n", "\n") !== (await messageTypes(folder)))
    findings.push({
      file: typesFile(folder),
      level: "warning",
      kind: "invalid",
      message: 'It is out of date. Run "almanac i18n types".',
    });
  for (const finding of findings) log(finding, `${finding.level} (${finding.kind}): ${finding.message}`);
  const errors = findings.filter(({ level }) => level === "error").length;
  const summary = `${counted(errors, "error")}, ${counted(findings.length - errors, "warning")}.`;
  if (strict ? findings.length > 0 : errors > 0) throw new AlmanacError("invalid", `The messages have ${summary}`);
  console.log(`${counted(folder.sources().length, "message")} checked: ${summary}`);
}

export async function types(options: Writing): Promise<void> {
  const { root, folder } = await openFolder();
  await saveFolder(root, folder, options, new Map([[typesFile(folder), await messageTypes(folder)]]));
}

export async function init(options: Writing): Promise<void> {
  const { root, folder } = await openFolder();
  for (const locale of folder.config.locales) folder.mainFile(locale);
  await saveFolder(root, folder, options);
}

export async function add(
  key: string,
  text: string,
  options: Writing & { locale?: string; overwrite?: boolean },
): Promise<void> {
  const { root, folder } = await openFolder();
  const locale = resolveMessageLocale(folder.config, options.locale ?? folder.sourceLocaleOf(key), key);
  log({ file: await addMessage(folder, { locale, key, text }, options.overwrite ?? false), key }, "Added.");
  await saveFolder(root, folder, options);
}

export async function sync(options: Writing & { removeExtra?: boolean }): Promise<void> {
  const { root, folder } = await openFolder();
  syncLocales(folder, options.removeExtra ?? false, log);
  await saveFolder(root, folder, options);
}
