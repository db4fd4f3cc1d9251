import { onTestFinished } from "vitest";
import { type Config, systemActor } from "../../lib";
import { openServer } from "../../lib/host/runtime/open-server";
import { Shutdown } from "../../lib/host/runtime/shutdown";
import { createApi } from "../../lib/http/rest/api";
import { connect } from "../../lib/store/database/connect";
import { clientOf } from "./api";
import { FIXTURES } from "./paths";
import { NOW } from "./site";

/** What a server opens on a database, for one test, with a clock to set. */
export async function openInstance(
  { url, config }: { url: string; config: Config },
  { directUrl = url, replicaUrl = undefined, maxBytes = 2 ** 24, keepsResponses = true } = {},
) {
  const shutdown = new Shutdown();
  onTestFinished(() => shutdown.run());
  const { db, client, close } = connect(url, { max: 4 });
  shutdown.add(close);
  const clock = { now: NOW };
  const settings = { cache: { maxBytes, keepsResponses }, replicaUrl, pool: { max: 2 } };
  const bare = { config, root: FIXTURES, db, now: () => clock.now };
  const { engine } = await openServer({ engine: bare, client, directUrl, settings }, shutdown);
  const api = createApi(engine);
  const visitor = clientOf(api, () => undefined);
  return {
    clock,
    cache: engine.cache,
    context: { ...engine, actor: systemActor("Tests") },
    visitor,
    withToken: (token: string) => clientOf(api, () => token),
    title: async (path: string) => (await visitor(`GET ${path}`)).data?.title,
    titles: async (path = "/books") => (await visitor(`GET ${path}`)).data.map(({ title }) => title),
    /** The entry that an address would be answered from now. */
    kept: (path: string) => engine.cache.peek(`/api/v1${path}`, clock.now),
  };
}
