import type { Context } from "../../lib";
import { number, table } from "../timing";
import { load, type Pace } from "./load";
import { type Credentials, pages, type Requests, type Scenario, SCENARIOS } from "./scenarios";
import { scriptKilobytes } from "./scripts";
import { peerCredentials, siteCredentials, withSite } from "./servers";
import { measureStaticPage } from "./static-page";

export interface DeliveryOptions extends Pace {
  peer?: string;
  peerLogin: string;
}

type Rates = Map<Scenario, number>;

const ALL: Scenario[] = Object.values(SCENARIOS);
const CACHEABLE = ALL.filter(({ targets }) => targets[1]);
const STOREFRONT = pages("/de-DE/books?sort=title");

async function rates(
  scenarios: Scenario[],
  url: string,
  requestsOf: (scenario: Scenario) => Requests,
  pace: Pace,
): Promise<Rates> {
  const measured: Rates = new Map();
  for (const scenario of scenarios) {
    const { perSecond } = await load(url, requestsOf(scenario), pace);
    console.error(`  ${scenario.name}: ${number(perSecond)} req/s`);
    measured.set(scenario, perSecond);
  }
  return measured;
}

async function whileWriting<Result>(
  url: string,
  credentials: Credentials,
  work: () => Promise<Result>,
): Promise<Result> {
  const { paths, method, headers, body = "" } = SCENARIOS.update.ours(credentials);
  const writes: Promise<boolean>[] = [];
  const timer = setInterval(() => {
    // A price that the book has already would write nothing.
    const request = { method, headers, body: body.replace("{n}", String(100_000 + (Date.now() % 900_000))) };
    writes.push(
      fetch(url + paths[writes.length], request).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
  }, 100);
  const result = await work().finally(() => clearInterval(timer));
  if ((await Promise.all(writes)).includes(false)) throw new Error("A write failed in the mixed run.");
  return result;
}

async function peerRates({ peer, peerLogin, ...pace }: DeliveryOptions): Promise<Rates | undefined> {
  if (!peer) return undefined;
  console.error("The peer:");
  const credentials = await peerCredentials(peer, peerLogin);
  return rates(ALL, peer, (scenario) => scenario.peer(credentials), pace);
}

function cell(rate: number | undefined, peer: number | undefined, target?: number): string {
  if (rate === undefined) return "";
  return number(rate) + (peer ? ` (${number(rate / peer)}×${target ? `, target ${target}×` : ""})` : "");
}

export async function measureThroughput(
  context: Context,
  databaseUrl: string,
  options: DeliveryOptions,
): Promise<string> {
  const more: [string, string][] = [];
  const noteRate = (name: string, { perSecond }: { perSecond: number }): number =>
    more.push([name, `${number(perSecond)} req/s`]);

  const peer = await peerRates(options);
  const [on, mixed] = await withSite(databaseUrl, { cache: true }, async (server) => {
    console.error("With the response cache on:");
    const { url } = server;
    const credentials = await siteCredentials(context, server);
    const read = (): Promise<Rates> => rates(CACHEABLE, url, ({ ours }) => ours(credentials), options);
    const quiet = await read();
    noteRate("Storefront list page, cached", await load(url, STOREFRONT, options));
    more.push(["Server memory after these reads, cache on", `${number(server.megabytes())} MB`]);
    console.error("With 10 writes a second:");
    const busy = await whileWriting(url, credentials, read);
    noteRate(
      "The page with 10 writes a second",
      await whileWriting(url, credentials, () => load(url, STOREFRONT, options)),
    );
    more.push(["Storefront JavaScript", `${number(await scriptKilobytes(`${url}/de-DE/books`))} KB`]);
    more.push([
      "Admin list JavaScript",
      `${number(await scriptKilobytes(`${url}/admin/books`, credentials.cookie))} KB`,
    ]);
    return [quiet, busy];
  });
  const off = await withSite(databaseUrl, { cache: false }, async (server) => {
    console.error("With the response cache off:");
    const credentials = await siteCredentials(context, server);
    const measure = (some: Scenario[]): Promise<Rates> =>
      rates(some, server.url, ({ ours }) => ours(credentials), options);
    const reads = await measure(CACHEABLE);
    more.push(["Server memory after the REST reads, cache off", `${number(server.megabytes())} MB`]);
    noteRate("Storefront list page, cache off", await load(server.url, STOREFRONT, options));
    const usualList = { ...pages("/admin/books"), headers: { cookie: credentials.cookie } };
    noteRate("Admin list page with its usual 25 lines", await load(server.url, usualList, options));
    return new Map([...reads, ...(await measure(ALL.filter((scenario) => !reads.has(scenario))))]);
  });
  noteRate("A static Next page", await measureStaticPage(context.root, options));

  const rows = ALL.map((scenario) => {
    const [base, { name, targets }] = [peer?.get(scenario), scenario];
    const ours = [cell(off.get(scenario), base, targets[0]), cell(on.get(scenario), base, targets[1])];
    return [name, cell(base, undefined), ...ours, cell(mixed.get(scenario), base)];
  });
  return [
    table(
      ["Requests a second, 16 connections", "Peer", "Response cache off", "Cache on", "On, 10 writes a second"],
      rows,
    ),
    table(["Also", "Measured"], more),
  ].join("\n\n");
}
