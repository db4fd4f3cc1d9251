import { execFileSync, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdir, readdir, rm, statfs, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import sharp from "sharp";
import { booksCsv } from "../../bench/catalogue";
import { apiOf, ask, isOk, must, type Reply } from "../rig/client";
import { checkNothingIsHalfDone } from "../rig/invariants";
import { clusterIn, embeddedUrl, processesOf, signal, withSql } from "../rig/postgres";
import { signIn, startSite } from "../rig/server";
import { type Scenario, type Trial, until } from "../rig/trial";

const KIB = 1024;
const MOST_WRITES = 200;

/** Gives the reason if it may not. */
function mountSmallDisk(trial: Trial, folder: string): string | undefined {
  const { status, stderr, error } = spawnSync("mount", ["-t", "tmpfs", "-o", "size=192m", "tmpfs", folder], {
    encoding: "utf8",
  });
  if (status !== 0) return error?.message ?? stderr.trim().split("\n")[0];
  // Lazily, since a process that has just been killed may hold a file there for a moment more.
  trial.shutdown.add(async () => execFileSync("umount", ["--lazy", folder]));
  return undefined;
}

async function filesUnder(folder: string): Promise<number> {
  return (await readdir(folder, { recursive: true, withFileTypes: true })).filter((entry) => entry.isFile()).length;
}

/** One small disk holds the uploads, the embedded database and the temporary files, as on a small server. */
export const fullDisk: Scenario = async (trial) => {
  const disk = join(trial.folder, "disk");
  await mkdir(disk);
  const refusal = mountSmallDisk(trial, disk);
  if (refusal) return trial.note("Skipped", `A tmpfs cannot be mounted, which takes root on Linux: ${refusal}`);

  const cluster = await clusterIn(trial, disk);
  const site = await startSite(trial, { ALMANAC_DATA_DIR: disk, TMPDIR: disk });
  const databaseUrl = await embeddedUrl(cluster);
  const api = apiOf(site, await signIn(trial, site, databaseUrl));
  const ballast = join(disk, "ballast");
  async function fill(leftBytes: number): Promise<void> {
    await rm(ballast, { force: true });
    const { bavail, bsize } = await statfs(disk);
    await writeFile(ballast, Buffer.alloc(bavail * bsize - leftBytes)).catch(() => {});
  }
  function checkRefused(what: string, { status, text }: Reply): void {
    trial.check(status === 503 && /disk/.test(text), `${what} on a full disk got ${status}: ${text}`);
    trial.count(`Refused for lack of room: ${what.toLowerCase()}`);
  }

  const text = Buffer.from(randomBytes(1024 * KIB).toString("hex"));
  const noise = { raw: { width: 800, height: 800, channels: 3 } } as const;
  const uploads = {
    "notes.txt": text,
    "noise.png": await sharp(randomBytes(800 * 800 * 3), noise)
      .png()
      .toBuffer(),
  };
  const table = Buffer.from(booksCsv(15_000));
  let [stored, books] = [0, 0];
  async function checkStored(): Promise<void> {
    await withSql(databaseUrl, async (sql) => {
      trial.check(
        (await sql`select from almanac_media`).length === stored,
        "The library has a record too many or too few.",
      );
      trial.check((await sql`select from books`).length === books, "There is a book too many or too few.");
      await checkNothingIsHalfDone(trial, sql);
    });
    trial.check((await filesUnder(join(disk, "media"))) === stored, "A refused upload has left a file.");
  }

  for (let round = 0; round < trial.fewRounds; round++) {
    await fill(trial.choose(`room ${round}`, 1024) * KIB);
    for (const [name, bytes] of Object.entries(uploads))
      checkRefused("An upload", await api(`POST /media?name=${name}`, bytes));
    checkRefused("An import", await api("POST /books/records/import", table));

    await fill(0);
    const write = (): Promise<Reply> =>
      api("POST /books", { title: "Long", synopsis: randomBytes(4 * KIB).toString("hex") });
    let reply = await write();
    for (let writes = 1; isOk(reply) && writes < MOST_WRITES; writes++) [books, reply] = [books + 1, await write()];
    checkRefused("A write", reply);

    // It cannot start without room, so the server has to keep trying.
    const isKilled = round % 2 === 0;
    if (isKilled) {
      signal(processesOf(cluster), "SIGKILL");
      await setTimeout(8000);
    }
    await rm(ballast);
    const figure = `From room to serving, Postgres ${isKilled ? "killed meanwhile" : "running"}`;
    await trial.time(figure, () => until("the server is ready", async () => isOk(await ask(`${site.url}/api/health`))));
    await checkStored();

    const { url } = await must(api("POST /media?name=notes.txt", text));
    trial.check((await ask(site.url + url)).text === text.toString(), "An upload comes back changed.");
    await must(write());
    [stored, books] = [stored + 1, books + 1];
    trial.count("Uploads that worked once there was room");
    await checkStored();
  }
};
