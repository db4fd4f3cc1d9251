import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { type Context, saveMessage } from "../lib";
import { followEdits } from "../lib/features/messages/follow-edits";
import { loadSiteMessages } from "../lib/features/messages/site-messages";
import { listMessages } from "../lib/features/messages/workbench/list-messages";
import { messageDetails } from "../lib/features/messages/workbench/message-details";
import { nestMessages } from "../lib/formats/messages/format/nest";
import { ChangeFeed } from "../lib/store/database/change-feed";
import { medianTime, number, table, timed } from "./timing";

const KEYS = 20_000;
const WORDS = "order basket deliver return price account search review gift shelf author offer".split(" ");

function text(n: number, locale: string): string {
  const words = [1, 12, 144, 1728].map((step) => WORDS[Math.floor(n / step) % WORDS.length]).join(" ");
  if (n % 10 === 0) return `{count, plural, one {# ${words}} other {# ${words}s}} ${locale} ${n}`;
  return `${words} ${n % 4 === 0 ? "{name} " : ""}${locale} ${n}`;
}

/** For a site with 20,000 keys in each of its locales. */
export async function measureMessages(base: Context, folder: string, databaseUrl: string): Promise<string> {
  await mkdir(join(folder, "locales"));
  for (const locale of base.config.locales) {
    const entries = Array.from({ length: KEYS }, (_, n) => [`scope${n % 50}.key${n}`, text(n, locale)]);
    await writeFile(join(folder, "locales", `${locale}.json`), JSON.stringify(Object.fromEntries(entries)));
  }
  const engine = { ...base, root: folder };
  const [messages, other] = [await loadSiteMessages(engine), await loadSiteMessages(engine)];
  const context = { ...engine, messages: async () => messages };
  const feed = new ChangeFeed(databaseUrl);
  await feed.start();
  const { stop } = followEdits(other.store, feed, () => {});
  const address = { locale: "de-DE", key: "scope1.key1" };
  let edits = 0;
  const save = (): Promise<unknown> => saveMessage(context, { ...address, value: `Edit ${++edits}` });

  const firstList = await timed(() => listMessages(context, address));
  const works: Record<string, () => Promise<unknown>> = {
    "1,000 look-ups with an argument": async () =>
      Array.from({ length: 1000 }, () => messages.store.t("de-CH", "scope4.key4", { name: "Ada" })),
    "A page of the workbench": () => listMessages(context, address),
    Search: () => listMessages(context, { ...address, q: "gift shelf" }),
    "Open a message": () => messageDetails(context, address),
    "Save, and list again": () => save().then(() => listMessages(context, address)),
    "Save, and prepare the locale for the next page": () =>
      save().then(() => nestMessages(messages.store.catalog("de-DE"))),
    "Save, until another instance has it": async () => {
      await save();
      while (other.store.t(address.locale, address.key) !== `Edit ${edits}`) await setImmediate();
    },
  };
  const rows = [["The workbench's first page after a start", `${number(firstList)} ms`]];
  for (const [name, work] of Object.entries(works)) rows.push([name, `${number(await medianTime(work))} ms`]);
  stop();
  await feed.stop();
  return table(["20,000 keys in five locales", "Time"], rows);
}
