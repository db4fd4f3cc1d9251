import { setTimeout } from "node:timers/promises";
import { startCluster, stopCluster } from "../../lib/store/database/embedded/cluster";
import { freePort } from "../../lib/store/database/free-port";
import { apiOf, ask, isOk, must, type Reply } from "../rig/client";
import { type ExternalPostgres, processesOf, signal, startExternalPostgres, withSql } from "../rig/postgres";
import { signIn, startSite } from "../rig/server";
import { type Scenario, until } from "../rig/trial";

/** For this long, a cached answer may outlive a database that has gone without a word. */
const TRUST_MS = 1000;
const HANG_MS = 15_000;
const AWAY_MS = 3000;
const LONG_AWAY_MS = 30_000;

interface Probe {
  name: string;
  send: () => Promise<Reply>;
  showsTitle: boolean;
}

interface Outage {
  begin: (postgres: ExternalPostgres) => Promise<void> | void;
  /** Also retitles the book, where it can, in a way that the server cannot hear of. Tells whether it has. */
  end: (postgres: ExternalPostgres, retitle: (url: string) => Promise<unknown>) => Promise<boolean>;
}

const restart: Outage["end"] = async ({ cluster, port, url }, retitle) => {
  const elsewhere = await freePort();
  await startCluster(cluster, elsewhere);
  await retitle(url("postgres", elsewhere));
  await stopCluster(cluster);
  await startCluster(cluster, port);
  return true;
};

const OUTAGES: Record<string, Outage> = {
  Stopped: { begin: ({ cluster }) => stopCluster(cluster), end: restart },
  Killed: { begin: ({ cluster }) => signal(processesOf(cluster), "SIGKILL"), end: restart },
  // Its connections stay open and nothing comes, as when a network drops packets.
  Frozen: {
    begin({ cluster }) {
      // The postmaster first, so that it has no child that the list lacks.
      signal(processesOf(cluster).slice(0, 1), "SIGSTOP");
      signal(processesOf(cluster), "SIGSTOP");
    },
    end: async ({ cluster }) => (signal(processesOf(cluster), "SIGCONT"), false),
  },
};

/** An external database goes away in three ways, and returns, under one server that is asked all the while. */
export const outage: Scenario = async (trial) => {
  const postgres = await startExternalPostgres(trial);
  const site = await startSite(trial, { DATABASE_URL: postgres.url() });
  const credentials = await signIn(trial, site, postgres.url());
  const api = apiOf(site, credentials);
  let title = "First title";
  const { id } = await must(api("POST /books", { title, publishReady: true }));
  const file = await must(api("POST /media?name=note.txt", Buffer.from("A note.")));

  const probe = (name: string, path: string, showsTitle: boolean, init: RequestInit = {}): Probe => ({
    name,
    showsTitle,
    send: () => ask(site.url + path, init, HANG_MS),
  });
  const [token, session] = [{ authorization: credentials.authorization }, { cookie: credentials.cookie }];
  const write = { method: "POST", headers: token, body: JSON.stringify({ name: "New" }) };
  const probes = [
    probe("A visitor's read", `/api/v1/books/${id}`, true),
    probe("A read with a token", `/api/v1/books/${id}/versions`, true, { headers: token }),
    probe("A write", "/api/v1/authors", false, write),
    probe("A list page", "/en-US/books", true),
    probe("A book's page", `/en-US/books/${id}`, true),
    probe("A page for staff", `/en-US/books/${id}`, true, { headers: session }),
    probe("An admin page", "/admin/books", true, { headers: session }),
    probe("The sitemap", "/sitemap.xml", false),
    probe("An upload's address", file.url, false),
    probe("The health check", "/api/health", false),
  ];
  for (const { send } of probes) await must(send());

  for (let round = 0; round < trial.fewRounds; round++) {
    for (const [kind, { begin, end }] of Object.entries(OUTAGES)) {
      let [goneAt, isEnding, isOver] = [Infinity, false, false];
      const asking = probes.map(async ({ name, send }) => {
        while (!isOver) {
          const sentAt = performance.now();
          const reply = await send();
          const { status, ms } = reply;
          const mayBeServed = sentAt < goneAt + TRUST_MS || isEnding;
          trial.check(status === 503 || (isOk(reply) && mayBeServed), `${kind}: ${name} got ${status || "no answer"}.`);
          if (status === 503) trial.sample(`${kind}: time to a 503`, ms);
          if (status === 503) trial.count("Answers with 503");
          await setTimeout(300);
        }
      });
      const nextTitle = `${kind} title ${round}`;
      try {
        await setTimeout(trial.choose(`${kind} ${round}`, 1000));
        await begin(postgres);
        goneAt = performance.now();
        // One long outage of each kind shows whether the pauses between attempts grow.
        await setTimeout(round === 0 ? LONG_AWAY_MS : AWAY_MS);
        for (const reply of await Promise.all(probes.map(({ send }) => send())))
          trial.check(
            reply.status === 503,
            `${kind}: a request in the midst of it got ${reply.status || "no answer"}.`,
          );
        trial.check(isOk(await ask(`${site.url}/api/live`)), `${kind}: the server does not say that it lives.`);

        isEnding = true;
        const retitle = (url: string): Promise<unknown> =>
          withSql(url, (sql) => sql`update books set title = ${nextTitle} where id = ${id}`);
        if (await end(postgres, retitle)) title = nextTitle;
        const served = ({ name, send, showsTitle }: Probe): Promise<void> =>
          until(`${name} is served`, async () => {
            const reply = await send();
            trial.check(!isOk(reply) || !showsTitle || reply.text.includes(title), `${kind}: ${name} is stale.`);
            return isOk(reply);
          });
        await trial.time(`${kind}: from its return until all is served`, () => Promise.all(probes.map(served)));
        trial.count("Outages");
      } finally {
        isOver = true;
        await Promise.all(asking);
      }
    }
  }
};
