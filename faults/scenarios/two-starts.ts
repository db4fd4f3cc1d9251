import { join } from "node:path";
import { apiOf, ask, isOk, must } from "../rig/client";
import { clusterIn, embeddedUrl, processesOf, signal } from "../rig/postgres";
import { launchSite, signIn, type Site, startSite } from "../rig/server";
import { type Scenario, until } from "../rig/trial";

/** Servers on one data directory share its Postgres, unless they also want one port. */
export const twoStarts: Scenario = async (trial) => {
  for (let round = 0; round < trial.fewRounds; round++) {
    const variables = { ALMANAC_DATA_DIR: join(trial.folder, `data-${round}`) };
    const cluster = await clusterIn(trial, variables.ALMANAC_DATA_DIR);
    const [first, second] = await Promise.all([startSite(trial, variables), startSite(trial, variables)]);
    trial.count("Pairs started at once on a new directory");
    const credentials = await signIn(trial, first, await embeddedUrl(cluster));
    async function checkShared(writer: Site, reader: Site): Promise<void> {
      const { id } = await must(apiOf(writer, credentials)("POST /books", { title: "Shared", publishReady: true }));
      trial.check(isOk(await ask(`${reader.url}/api/v1/books/${id}`)), "One server lacks what the other wrote.");
    }
    await checkShared(first, second);

    const rival = await launchSite(trial, variables, Number(new URL(first.url).port));
    const isRefused = (await rival.ended) === 1 && /^almanac: Port \d+ .* is in use/.test(rival.errors());
    trial.check(isRefused, `A start on a port that is taken said: ${rival.errors()}`);
    trial.count("Starts refused for their port");

    await first.stop();
    await checkShared(second, second);

    // The newcomer, and not the server that was there, is the one to bring Postgres back.
    second.child.kill("SIGSTOP");
    signal(processesOf(cluster), "SIGKILL");
    const third = await startSite(trial, variables);
    second.child.kill("SIGCONT");
    await trial.time("Until a server finds the Postgres that another restarted", () =>
      until("the older server is ready", async () => isOk(await ask(`${second.url}/api/health`))),
    );
    await checkShared(third, second);

    await Promise.all([second.stop(), third.stop()]);
    trial.check(processesOf(cluster).length === 0, "Postgres runs on after the last server has stopped.");
  }
};
