import { AlmanacError } from "../../../base/errors/almanac-error";
import { localesOfKey } from "../../../features/messages/message-rights";
import type { ImportReport } from "../../../features/messages/transfer/import-messages";
import type { SiteText } from "../../../features/messages/transfer/site-texts";
import { type Exchange, toPull, toPush } from "../../i18n-tools/exchange";
import { type RemoteSite, remoteSite } from "../../i18n-tools/remote-site";
import { counted } from "../output";
import { log } from "./output";
import { printReport } from "./print-report";
import { openFolder, saveFolder, type Writing } from "./save-folder";

export interface RemoteFlags extends Writing {
  url: string;
  token: string;
  onConflict?: "keep" | "overwrite";
  prune?: boolean;
}

const textsOf = (site: RemoteSite): Promise<{ revision: number; messages: SiteText[] }> => site("GET", "messages");

function settle<Item extends { locale: string; key: string }>(
  { clean, conflicts }: Exchange<Item>,
  { onConflict, dryRun }: RemoteFlags,
): Item[] {
  for (const { locale, key } of conflicts)
    console.log(`conflict  ${locale} ${JSON.stringify(key)}: changed both in the files and on the site`);
  if (conflicts.length > 0 && !onConflict && !dryRun)
    throw new AlmanacError(
      "conflict",
      `Nothing was changed: ${counted(conflicts.length, "conflict")}. Choose --on-conflict keep or overwrite.`,
    );
  return onConflict === "overwrite" ? [...clean, ...conflicts] : clean;
}

export async function pull(flags: RemoteFlags): Promise<void> {
  const folder = await openFolder();
  const { messages } = await textsOf(remoteSite(flags.url, flags.token));
  for (const { locale, key, value } of settle(toPull(folder, messages), flags)) {
    // The locale becomes a file's name, so it is not taken on the site's word.
    if (localesOfKey(folder.config, key).includes(locale))
      log({ file: folder.set(locale, key, value), key }, JSON.stringify(value));
    else console.error(`Left out ${JSON.stringify(key)}: this project has no locale ${JSON.stringify(locale)}.`);
  }
  await saveFolder(folder, flags);
}

export async function push(flags: RemoteFlags): Promise<void> {
  const folder = await openFolder();
  const site = remoteSite(flags.url, flags.token);
  const { revision, messages } = await textsOf(site);
  const sent = settle(toPush(folder, messages), flags).map(({ locale, key, text }) => ({ locale, key, value: text }));
  const report = await site<ImportReport>("POST", "messages", {
    messages: sent,
    dryRun: flags.dryRun ?? false,
    seen: revision,
  });
  printReport("locales", report);

  const isSent = new Set(sent.map(({ locale, key }) => `${locale} ${key}`));
  const spent = messages.filter(
    ({ locale, key, value, fileText }) => flags.prune && value === fileText && !isSent.has(`${locale} ${key}`),
  );
  for (const { locale, key, value } of spent) {
    if (!flags.dryRun)
      await site("DELETE", `messages/${encodeURIComponent(locale)}/${encodeURIComponent(key)}`, { previous: value });
    console.log(`prune     ${locale} ${JSON.stringify(key)}`);
  }
  console.log(
    flags.dryRun ? "This was a dry run. Nothing was changed." : `Pushed ${counted(report.written, "message")}.`,
  );
}
