import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { resolveMessageLocale } from "../../../features/messages/message-rights";
import { readSources } from "../../../formats/extraction/source-files";
import { checkCatalogs } from "../../i18n-tools/check";
import { addMessage, addUsages, removeUnused, syncLocales } from "../../i18n-tools/edit-catalogs";
import { messageTypes, typesFile } from "../../i18n-tools/message-types";
import { moveHardCoded } from "../../i18n-tools/move-hard-coded";
import { wantedMessages } from "../../i18n-tools/wanted-messages";
import { counted } from "../output";
import { log } from "./output";
import { openFolder, saveFolder, type Writing } from "./save-folder";

export async function extract(options: Writing & { rewrite?: boolean; removeUnused?: boolean }): Promise<void> {
  const folder = await openFolder();
  const sources = readSources(folder.root);
  const usages = wantedMessages(folder.config, sources);
  if (options.removeUnused) removeUnused(folder, usages, log);
  await addUsages(folder, usages, log);
  await saveFolder(folder, options, moveHardCoded(folder, sources, options.rewrite ?? false, log));
}

export async function check({ strict }: { strict?: boolean }): Promise<void> {
  const folder = await openFolder();
  const findings = await checkCatalogs(folder, wantedMessages(folder.config, readSources(folder.root)));
  const types = join(folder.root, typesFile(folder));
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
  const folder = await openFolder();
  await saveFolder(folder, options, new Map([[typesFile(folder), await messageTypes(folder)]]));
}

export async function init(options: Writing): Promise<void> {
  const folder = await openFolder();
  for (const locale of folder.config.locales) folder.mainFile(locale);
  await saveFolder(folder, options);
}

export async function add(
  key: string,
  text: string,
  options: Writing & { locale?: string; overwrite?: boolean },
): Promise<void> {
  const folder = await openFolder();
  const locale = resolveMessageLocale(folder.config, options.locale ?? folder.sourceLocaleOf(key), key);
  log({ file: await addMessage(folder, { locale, key, text }, options.overwrite ?? false), key }, "Added.");
  await saveFolder(folder, options);
}

export async function sync(options: Writing & { removeExtra?: boolean }): Promise<void> {
  const folder = await openFolder();
  syncLocales(folder, options.removeExtra ?? false, log);
  await saveFolder(folder, options);
}
