import { type Api, isOk, type Item, must, type Reply, rowPath } from "../rig/client";
import type { Trial } from "../rig/trial";
import type { Workload } from "./workload";

const CLIENTS = 4;
/** Two whole rows, and two that inherit from them. */
const LOCALIZATIONS = [
  { locale: "de-DE" },
  { locale: "ja-JP" },
  { locale: "de-CH", ownFields: [] },
  { locale: "ar-SA", ownFields: [] },
];

/** New records, translations, and changes to a synced field, which reach whole rows and partial ones. */
export async function writes(trial: Trial, setUp: Api): Promise<Workload> {
  const ids: number[] = [];
  for (let client = 0; client < CLIENTS; client++) {
    const { id } = await must(setUp("POST /books", { title: "Edited", publishReady: true }));
    for (const row of LOCALIZATIONS)
      await must(setUp(`POST /books/${id}/versions`, { version: "Default", publishReady: true, ...row }));
    ids.push(id);
  }
  const acknowledged: Pick<Item, "id" | "locale" | "revision" | "title">[] = [];
  let sent = 0;

  function write(api: Api, id: number, turn: number): Promise<Reply> {
    const title = `Write ${turn}`;
    if (turn % 5 === 0) return api("POST /books", { title });
    if (turn % 5 === 1) return api(`PATCH ${rowPath(id, "Default", "de-DE")}`, { title });
    if (turn % 5 === 2) return api(`PATCH ${rowPath(id, "Default", "ar-SA")}`, { title });
    return api(`PATCH ${rowPath(id, "Default", "en-US")}`, { title, isbn: String(turn) });
  }

  return {
    name: "Writes",
    clients: CLIENTS,
    isWriting: (tables) =>
      tables.includes("books") && !tables.includes("authors") && !tables.includes("almanac_events"),
    async send(api, client) {
      const reply = await write(api, ids[client] ?? 0, sent++);
      if (!isOk(reply)) return reply;
      const { id, locale, revision, title } = reply.data;
      acknowledged.push({ id, locale, revision, title });
      return reply;
    },
    async check(sql) {
      const lost = await sql`
        select from jsonb_array_elements(${JSON.stringify(acknowledged)}::text::jsonb) promised
        where not exists (select from almanac_revisions where table_name = 'books'
          and record_id = (promised ->> 'id')::integer and revision = (promised ->> 'revision')::integer and state @> promised)`;
      trial.check(lost.length === 0, "An acknowledged write is lost.");
    },
  };
}
