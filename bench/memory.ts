import { sql } from "drizzle-orm";
import { books } from "../db/schema";
import { addToEvent, type Context, createEvent, writer } from "../lib";
import { queueView } from "../lib/admin/queue-view";
import { workDue } from "../lib/admin/work-due";
import { exportTmx } from "../lib/features/memory/export-tmx";
import { exactMatches } from "../lib/features/memory/find-matches";
import { importTmx } from "../lib/features/memory/import-tmx";
import { loadSiteMessages } from "../lib/features/messages/site-messages";
import { translationAids } from "../lib/features/translation/aids";
import { catchUp } from "../lib/features/translation-index/catch-up";
import { TMX_END, tmxStart, tmxUnit } from "../lib/formats/tmx/tmx";
import { requireResource } from "../lib/model/config/find-resource";
import { memoryEntries } from "../lib/schema/translation-tables";
import { addAuthors, addBooks, SEARCH_WORDS } from "./catalogue";
import { medianTime, number, table, timed } from "./timing";

const IMPORTED = 85_000;

/** Out of twenty words, so that every sentence is like thousands of others. That is the hardest case for a search. */
const sentence = (n: number): string =>
  `The ${[1, 20, 400, 8000].map((step) => SEARCH_WORDS[Math.floor(n / step) % 20]).join(" and the ")} in volume ${n}.`;

function tmxFile(): Buffer {
  const units = Array.from({ length: IMPORTED }, (_, n) =>
    tmxUnit("plaintext", [
      { language: "en-US", pieces: [sentence(n)] },
      { language: "de-DE", pieces: [`Satz ${n}.`] },
    ]),
  );
  return Buffer.from(tmxStart("en-US", "1") + units.join("") + TMX_END);
}

/** For 10,000 books in one event, and a memory of their translations and a TMX file's. */
export async function measureMemory(base: Context): Promise<string> {
  const messages = await loadSiteMessages(base);
  const context = { ...base, messages: async () => messages };
  const { db, config } = context;
  await addAuthors(db);
  await addBooks(db, 1, 10_000, context.now());
  const [scheduledStartAt, scheduledEndAt] = [30, 33].map((days) => new Date(Date.now() + days * 86_400_000));
  const event = await createEvent(context, { name: "Sale", scheduledStartAt, scheduledEndAt });
  const ids = Array.from({ length: 10_000 }, (_, n) => n + 1);
  await addToEvent(context, requireResource(config, "books"), { eventId: event.id, ids, inherit: true });

  let edits = 0;
  const save = (): Promise<unknown> =>
    writer(context, books).update({ id: 2, locale: "de-DE", values: { title: `Titel ${++edits}` } });
  const times: Record<string, number> = {
    "Save a translation, before there is a memory": await medianTime(save),
    "Index all content for the first time": await timed(() => catchUp(context, { until: "done" })),
    "Import 85,000 pairs as TMX": await timed(() => importTmx(context, tmxFile())),
    "Index those": await timed(() => catchUp(context, { until: "done" })),
  };
  await db.execute(sql`vacuum analyze`);
  const languages = { sourceLocale: "en-US", locale: "de-DE" };
  const ask = {
    ...languages,
    format: "text",
    place: { resource: "books", field: "title" },
    withMatches: true,
  } as const;
  const matches = async (source: string): Promise<string[]> =>
    (await translationAids(context, { asks: [{ ...ask, source }] })).flatMap((aids) =>
      aids.matches.map(({ target }) => target),
    );
  const reworded = (n: number): string => sentence(n).replace("volume", "part");
  const synopsis = (await writer(context, books).rows(4))[0]?.synopsis;
  const works: Record<string, () => Promise<unknown>> = {
    "Matches for a sentence with one word changed": () => matches(reworded(++edits * 7)),
    "Matches for a synopsis of 600 characters": () => matches(`Anew: ${synopsis}`),
    "Exact matches for 1,000 texts": () =>
      exactMatches(context, { ...languages, texts: ids.slice(0, 1000).map(sentence) }),
    "The queue's first page": () => queueView(context, { locale: "ja-JP" }),
    "Open work by language and event, for the dashboard": () => workDue(context),
    "Save a translation": save,
    "Save, and get matches for the next text": () => save().then(() => matches(reworded(edits))),
  };
  for (const [name, work] of Object.entries(works)) times[name] = await medianTime(work);
  times["Export all as TMX"] = await timed(async () => {
    for await (const piece of await exportTmx(context, {})) void piece;
  });
  let found = 0;
  for (let n = 0; n < 100; n++) found += Number((await matches(reworded(n * 841))).includes(`Satz ${n * 841}.`));
  return table(
    [`${(await db.$count(memoryEntries)).toLocaleString("en-US")} pairs`, "Time"],
    [
      ...Object.entries(times).map(([name, time]) => [name, `${number(time)} ms`]),
      ["Reworded sentences whose original is among the matches", `${found} of 100`],
    ],
  );
}
