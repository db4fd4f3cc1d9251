// A project of 0.1.0, used as its docs say, is upgraded as they say. npm is real, but has no registry to ask.
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installEarlierRelease } from "../support/earlier-release";
import { installPacked, linkPackages, run, scratchFolder } from "../support/packed";
import { filesOf, serve } from "../support/site-folder";
import { readTutorial } from "../support/tutorial";

const scratch = scratchFolder();
const [earlier, tools, site] = ["earlier", "tools", "site"].map((name) => join(scratch, name));
const { read, write, edit, json, has } = filesOf(site);

const OWN_FILES = {
  "plugins/stars.ts": `import { z } from "zod";
import type { Plugin } from "@/lib";

declare module "@/lib/fields/field-options" {
  interface FieldTypeConfigs {
    stars: { most: number };
  }
}

export const stars: Plugin = {
  name: "stars",
  fieldTypes: { stars: { base: "integer", schema: ({ config }) => z.number().max(Number(config?.most)) } },
};`,
  "plugins/count.ts": `"use server";
import { readings } from "@/db/schema";
import { reader } from "@/lib";
import { runAction } from "@/server/run-action";

export async function countReadings() {
  return runAction(async (context) => (await reader(context, readings).list({ locale: "en-US" })).items.length);
}`,
  "plugins/counter.tsx": `"use client";
import { Button } from "@/components/ui/button";
import { say } from "@/lib/errors/say";
import { countReadings } from "./count";

export const Counter = () => <Button onClick={() => countReadings()}>{String(say("Count them"))}</Button>;`,
  "app/(storefront)/[locale]/today/page.tsx": `import { Picture } from "@/components/media/picture";
import { books } from "@/db/schema";
import { countReadings } from "@/plugins/count";
import { content } from "@/server/content";
import { uncached } from "@/server/engine";

export default async function Today() {
  await uncached();
  const { pageLocale } = await import("@/server/locale");
  const { items } = await content(books).list({ locale: await pageLocale(), limit: 100 });
  const cover = items.find((book) => book.coverImage)?.coverImage;
  return <p id={crypto.randomUUID()} data-count={JSON.stringify(await countReadings())}>{cover && <Picture image={cover} sizes="9rem" />}</p>;
}`,
  "app/(admin)/admin/(workspace)/tally/page.tsx": `import { redirect } from "next/navigation";
import { Counter } from "@/plugins/counter";
import { userContext } from "@/server/session";

export default async function Tally() {
  const context = (await userContext()) ?? redirect("/admin/sign-in?from=own-page");
  return <div id={"tally-of-" + context.actor.name}><Counter /></div>;
}`,
  "app/api/ping/route.ts": `import { siteUrl } from "../../../server/engine";

export const GET = () => Response.json({ pong: siteUrl() });`,
};

/** No server of 0.1.0 is built: this calls the API as that would, and fills the shop as its first start would. */
const STORE = `import { createApi } from "./lib/delivery/api";
import { openContext } from "./lib/cli/open-context";
import { loadProject } from "./lib/runtime/project";
import { Shutdown } from "./lib/runtime/shutdown";
import { fillWithDemo } from "./db/demo/fill";

const [authorization, body] = process.argv.slice(2);
const shutdown = new Shutdown();
try {
  const context = await openContext(await loadProject(), shutdown);
  await fillWithDemo(context);
  const request = new Request("http://site.test/api/v1/readings", { method: "POST", headers: { authorization }, body });
  console.log((await createApi(context)(request)).status);
} finally {
  await shutdown.run();
}`;

const almanac = (...args: string[]) => run(site, "npx", "--offline", "almanac", ...args);

async function useEarlierRelease() {
  await (await installEarlierRelease(earlier)).init(site);
  await linkPackages(site);
  // An install, as far as that release can tell.
  fs.copyFileSync(join(site, "package-lock.json"), join(site, "node_modules/.package-lock.json"));

  const tutorial = readTutorial(earlier);
  tutorial.follow(site, "app/(storefront)/[locale]");
  write(OWN_FILES);
  edit("db/readings.ts", "day: date(),", "day: date(), rating: integer(),");
  edit("db/readings.ts", "{ date,", "{ date, integer,");
  edit("almanac.config.ts", "fields: {", 'fields: { rating: { type: "stars", config: { most: 5 } },');
  edit(
    "almanac.config.ts",
    /\n\nexport default defineConfig\(\{/,
    '\nimport { stars } from "./plugins/stars";$&plugins: [stars],',
  );
  edit(
    "next.config.ts",
    "poweredByHeader: false,",
    '$& redirects: async () => [{ source: "/api/old", destination: "/api/ping", permanent: false }],',
  );
  edit("tsconfig.json", '"strict": true,', '$&\n    "noFallthroughCasesInSwitch": true,');
  edit("locales/admin/de-DE.json", /"Sign in": ".*"/, '"Sign in": "Hereinspaziert"');
  await run(site, "npm", "run", tutorial.script);
  expect(await almanac("i18n", "extract")).toContain("locales/admin/en-US.json");
  const edited = [...Object.keys(OWN_FILES), "almanac.config.ts", "db/readings.ts", "next.config.ts"];
  await run(site, "node_modules/.bin/prettier", "--write", ...edited);

  const authorization = `Bearer ${await almanac("token", "create", "--name", "tutorial")}`;
  write({ "store.ts": STORE });
  expect(await run(site, process.execPath, "--import=tsx", "store.ts", authorization, tutorial.body)).toMatch(/201$/);
  fs.rmSync(join(site, "store.ts"));
  return { tutorial, authorization };
}

test("a project of 0.1.0 keeps its pages, tokens and data through the upgrade", async () => {
  const [{ tutorial, authorization }] = await Promise.all([useEarlierRelease(), installPacked(tools)]);
  const upgrade = (...options: string[]) => run(tools, "npx", "--offline", "almanac", "upgrade", "../site", ...options);

  expect(await upgrade("--dry-run")).toContain("nothing was changed");
  expect([has("lib/index.ts"), has("vendor")]).toEqual([true, false]);
  expect(await upgrade()).toContain("Almanac 0.1.0 to ");
  expect(["lib", "server", "docs", "components/admin", "almanac.release.json"].filter(has)).toEqual([]);
  expect(await upgrade()).toContain("already");

  // npm is to look at what is really there, and to fetch nothing.
  fs.rmSync(join(site, "node_modules/.package-lock.json"));
  await run(site, "npm", "install", "--offline", "--ignore-scripts", "--no-audit");
  await run(site, "npm", "run", "migrate");
  await run(site, "npm", "run", "check");
  expect(await run(site, join(tools, "node_modules/.bin/almanac"), "token", "list")).toContain("tutorial");
  fs.rmSync(tools, { recursive: true });
  expect(await almanac("token", "list")).toContain("tutorial");
  expect(json("locales/admin/en-US.json").errors).toEqual({ "Count them": "Count them" });
  expect(read("plugins/stars.ts")).toContain('declare module "almanac-cms" {');

  async function expectWorking({ url, page }) {
    expect(await page(tutorial.query)).toContain("A Night at Walden");
    expect(await page("/en-US/readings")).toContain("A Night at Walden");
    expect(await page("/en-US/books?q=Frankenstein")).toContain("Shelley");
    expect(await page("/en-US/pages/about-us")).toContain("<h1");
    expect(await page("/api/old")).toContain("pong");
    const [, firstSitemap] = /<loc>https?:\/\/[^/]+(.*?)<\/loc>/.exec(await page("/sitemap.xml"));
    expect(await page(firstSitemap)).toContain("<urlset");

    const today = await page("/en-US/today");
    expect(today).toContain("unauthenticated");
    expect(await page("/en-US/today")).not.toContain(/<p id="[\w-]{36}"/.exec(today)[0]);
    await page(/data-count="[^>]*><img[^>]* src="([^"]+)"/.exec(today)[1].replaceAll("&amp;", "&"));

    const headers = { authorization, "content-type": "application/json" };
    const post = async (rating: number) =>
      (
        await fetch(`${url}/api/v1/readings`, {
          method: "POST",
          headers,
          body: JSON.stringify({ title: `Stars ${crypto.randomUUID()}`, rating }),
        })
      ).status;
    expect([await post(5), await post(6)]).toEqual([201, 422]);
    expect(await page("/admin/tally")).toContain("from=own-page");
    expect(await page("/admin/sign-in", { headers: { "accept-language": "de-DE" } })).toContain(
      "<title>Hereinspaziert ·",
    );
  }

  const started = await serve(site, "npm", "start");
  await expectWorking(started);
  await started.stop();
  await expectWorking(await serve(site, "node_modules/.bin/next", "start", "--hostname=127.0.0.1"));
});
