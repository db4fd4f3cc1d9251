import { windowAt } from "../load/event-moves";
import { apiOf, isOk, must, type Reply, rowPath } from "../rig/client";
import { checkNothingIsHalfDone } from "../rig/invariants";
import { clusterIn, embeddedUrl, withSql } from "../rig/postgres";
import { signIn, startSite } from "../rig/server";
import type { Scenario } from "../rig/trial";

const EDITORS = 50;
const EDITS_A_ROUND = 2;
const RECORDS = 3;
const LOCALES = ["en-US", "de-DE", "ja-JP"];
const VERSIONS = ["Default", "Sale"];
/** These come and go. */
const PASSING_VERSIONS = ["Spring", "Autumn"];

interface Choice {
  id: number;
  version: string;
  locale: string;
  passing: string;
  eventId: number;
  /** Is this edit's alone. */
  serial: number;
}

interface Edit {
  send: (choice: Choice) => Promise<Reply>;
  /** The statuses that another editor's work can rightly cause. */
  refusals: number[];
}

/** Fifty editors on three records, through two servers. */
export const editors: Scenario = async (trial) => {
  const cluster = await clusterIn(trial);
  const sites = [await startSite(trial), await startSite(trial)] as const;
  const databaseUrl = await embeddedUrl(cluster);
  const credentials = await signIn(trial, sites[0], databaseUrl);
  let requests = 0;
  const api: ReturnType<typeof apiOf> = (line, body) => apiOf(sites[requests++ % 2 ? 1 : 0], credentials)(line, body);

  const [ids, eventIds]: [number[], number[]] = [[], []];
  for (const name of ["Early", "Late"]) eventIds.push((await must(api("POST /events", { name, ...windowAt(0) }))).id);
  for (let record = 0; record < RECORDS; record++) {
    const { id } = await must(api("POST /books", { title: "Contested", publishReady: true }));
    const rows = VERSIONS.flatMap((version) => LOCALES.map((locale) => ({ version, locale }))).slice(1);
    for (const row of rows) await must(api(`POST /books/${id}/versions`, row));
    ids.push(id);
  }

  /** The words that were acknowledged, by the address of the row to whose synopsis they were added. */
  const added = new Map<string, string[]>();
  const wordsOf = (synopsis: string | null): string[] => synopsis?.split(" ") ?? [];
  async function addWord({ id, version, locale, serial }: Choice): Promise<Reply> {
    const [path, word] = [rowPath(id, version, locale), `w${serial}`];
    const { revision, synopsis } = await must(api(`GET ${path}`));
    const reply = await api(`PATCH ${path}`, { revision, synopsis: [...wordsOf(synopsis), word].join(" ") });
    if (isOk(reply)) added.set(path, [...(added.get(path) ?? []), word]);
    return reply;
  }
  async function publishDraft({ id, version, locale, serial }: Choice): Promise<Reply> {
    const draft = `/books/${id}/versions/${version}/draft`;
    const saved = await api(`PATCH ${draft}?locale=${locale}`, { title: `Draft ${serial}` });
    return isOk(saved) ? api(`POST ${draft}/publish?locale=${locale}`) : saved;
  }
  const patch = ({ id, version, locale }: Choice, values: object): Promise<Reply> =>
    api(`PATCH ${rowPath(id, version, locale)}`, values);

  const adding: Edit = { send: addWord, refusals: [409] };
  const edits: Edit[] = [
    ...[adding, adding, adding],
    { send: (at) => patch(at, { title: `Title ${at.serial}` }), refusals: [] },
    { send: (at) => patch({ ...at, locale: "en-US" }, { isbn: String(at.serial) }), refusals: [] },
    {
      send: (at) => patch({ ...at, version: at.passing, locale: "en-US" }, { isbn: String(at.serial) }),
      refusals: [404],
    },
    {
      send: ({ id, passing, locale }) => api(`POST /books/${id}/versions`, { version: passing, locale }),
      refusals: [409],
    },
    { send: ({ id, passing, locale }) => api(`DELETE ${rowPath(id, passing, locale)}`), refusals: [404] },
    { send: publishDraft, refusals: [404, 409] },
    { send: (at) => patch({ ...at, version: "Sale" }, { eventId: at.eventId }), refusals: [] },
    { send: ({ eventId, serial }) => api(`PATCH /events/${eventId}`, windowAt(serial)), refusals: [] },
  ];

  const editsEach = trial.rounds * EDITS_A_ROUND;
  async function work(editor: number): Promise<void> {
    for (let serial = editor * editsEach; serial < (editor + 1) * editsEach; serial++) {
      const pick = <Option>(what: string, options: readonly Option[]): Option =>
        options[trial.choose(`${what} ${serial}`, options.length)] as Option;
      const { send, refusals } = pick("edit", edits);
      const reply = await send({
        ...{ id: pick("record", ids), version: pick("version", VERSIONS), locale: pick("locale", LOCALES) },
        ...{ passing: pick("passing", PASSING_VERSIONS), eventId: pick("event", eventIds), serial },
      });
      trial.check(isOk(reply) || refusals.includes(reply.status), `An edit got ${reply.status}: ${reply.text}`);
      trial.count(isOk(reply) ? "Edits acknowledged" : "Edits refused, since another came first");
      trial.sample("Time to an answer", reply.ms);
    }
  }
  await Promise.all(Array.from({ length: EDITORS }, (_, editor) => work(editor)));

  for (const [path, words] of added) {
    const stored = wordsOf((await must(api(`GET ${path}`))).synopsis);
    trial.check(
      stored.sort().join() === words.sort().join(),
      "A synopsis lacks an acknowledged word, or has a refused one.",
    );
    trial.count("Words added by reading and writing back", words.length);
  }
  await withSql(databaseUrl, async (sql) => {
    await checkNothingIsHalfDone(trial, sql);
    const [{ deadlocks = 0 } = {}] = await sql<
      { deadlocks?: number }[]
    >`select sum(deadlocks)::integer as deadlocks from pg_stat_database`;
    trial.count("Deadlocks that Postgres counted", deadlocks);
  });
};
