import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { errorCode } from "../../lib/base/errors/error-code";
import { median } from "../timing";
import type { Requests } from "./scenarios";

export interface Pace {
  seconds: number;
  runs: number;
}

export interface Load {
  perSecond: number;
  medianMs: number;
}

const quoted = (text: string | undefined): string => (text === undefined ? "nil" : `[==[${text}]==]`);

function script({ paths, method = "GET", headers = {}, body }: Requests): string {
  const fields = Object.entries(headers).map(([name, value]) => `["${name}"] = ${quoted(value)}`);
  return `local paths = {${paths.map(quoted).join(",\n")}}
    local headers, body, at = {${fields.join(", ")}}, ${quoted(body)}, 0
    function init() math.randomseed(os.time()); at = math.random(#paths) end
    function request()
      at = at % #paths + 1
      return wrk.format("${method}", paths[at], headers, body and (body:gsub("{n}", math.random(100, 99999))))
    end
    function done(total, latency)
      local errors = total.errors
      print(string.format("result %f %f %d", total.requests / total.duration * 1e6, latency:percentile(50) / 1000,
        errors.status + errors.connect + errors.read + errors.write))
    end`;
}

async function runWrk(url: string, file: string, seconds: number, connections: number): Promise<Load> {
  const options = ["-t1", `-c${connections}`, `-d${seconds}s`, "--timeout=30s", "-s", file, url];
  const { stdout } = await promisify(execFile)("wrk", options).catch((error: unknown) => {
    throw errorCode(error) === "ENOENT" ? new Error('This part needs "wrk": install it with apt or brew.') : error;
  });
  const [perSecond = 0, medianMs = 0, failures] = /^result (.*)/m.exec(stdout)?.[1]?.split(" ").map(Number) ?? [];
  if (failures !== 0) throw new Error(`Requests to ${url} failed:\n${stdout}`);
  return { perSecond, medianMs };
}

/** Warms up for as long as one run takes, then gives the medians of the runs. A single failed request is an error. */
export async function load(url: string, requests: Requests, { seconds, runs }: Pace, connections = 16): Promise<Load> {
  const folder = await mkdtemp(join(tmpdir(), "almanac-wrk-"));
  try {
    const file = join(folder, "requests.lua");
    await writeFile(file, script(requests));
    // A redirect to the sign-in page would count as a fast success.
    if (!requests.method) {
      const { status } = await fetch(url + requests.paths[0], { headers: requests.headers, redirect: "manual" });
      if (status !== 200) throw new Error(`${url}${requests.paths[0]} answers ${status}.`);
    }
    const results: Load[] = [];
    for (let run = 0; run <= runs; run++) results.push(await runWrk(url, file, seconds, connections));
    const of = (name: keyof Load): number => median(results.slice(1).map((result) => result[name]));
    return { perSecond: of("perSecond"), medianMs: of("medianMs") };
  } finally {
    await rm(folder, { recursive: true });
  }
}
