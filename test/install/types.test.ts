// The exports map is the public interface. Its types are checked as a project outside the repository sees them.
import { existsSync, symlinkSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import tsconfig from "../../tsconfig.json";
import { packedTarball, run, scratchFolder, unpack } from "../support/packed";
import { ROOT } from "../support/paths";
import { filesOf } from "../support/site-folder";

const [scratch, alone] = [scratchFolder(), scratchFolder()];
const entries = Object.entries(manifest.exports)
  .filter(([entry, file]) => file.startsWith("./dist/") && !entry.includes("*"))
  .map(([entry, file]) => ({ name: posix.join(manifest.name, entry), file }));

test("the exports map and tsconfig's paths name the same modules", () => {
  const paths = Object.entries(tsconfig.compilerOptions.paths).filter(([name]) => name.startsWith(manifest.name));
  expect(
    Object.fromEntries(paths.map(([name, [source]]) => [name, source.replace(/^\.\/(.*)\.tsx?$/, "./dist/$1.js")])),
  ).toEqual(Object.fromEntries(entries.map(({ name, file }) => [name, file])));
  expect(paths.filter(([, [source]]) => !existsSync(join(ROOT, source)))).toEqual([]);
});

test("the packed client runs in plain Node, with no other package beside it", async () => {
  await unpack(await packedTarball(), join(alone, "node_modules", manifest.name));
  const script = `import { createClient } from "almanac-cms/client";
    const fetch = async ({ url }) => Response.json({ data: url });
    console.log((await createClient({ url: "https://cms.example/api/v1", fetch }).get("books", 7)).data);`;
  expect(await run(alone, process.execPath, "--input-type=module", "-e", script)).toBe(
    "https://cms.example/api/v1/books/7",
  );
}, 600_000);

// A declaration that does not resolve turns into `any` without a word, so every export is asked whether it has.
const EVERY_ENTRY = `type Untyped<Module> = { [Name in keyof Module]: 0 extends 1 & Module[Name] ? Name : never }[keyof Module];
${entries.map(({ name }, at) => `export const untyped${at}: never = null as unknown as Untyped<typeof import("${name}")>;`).join("\n")}`;

const USE = `import { type Context, defineConfig, type Plugin, reader, resource, type RowOf, writer } from "almanac-cms";
import { Button, defineAdmin } from "almanac-cms/admin";
import { withAlmanac } from "almanac-cms/next";
import { contentTable, image, locale, toOne, version } from "almanac-cms/schema";
import { content, Picture, runAction } from "almanac-cms/server";
import { integer, text } from "drizzle-orm/pg-core";

declare module "almanac-cms" {
  interface FieldTypeConfigs {
    stars: { most: number };
  }
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const venues = contentTable("venues", { name: text().notNull() }, [locale()]);
const talks = contentTable(
  "talks",
  { title: text().notNull(), rating: integer(), venue: toOne(() => venues), poster: image() },
  [version(), locale()],
);
const plugin: Plugin = { name: "stars", fieldTypes: { stars: { base: "integer" } } };

export default defineConfig({
  name: "Site",
  locales: ["en-US"],
  globalLocale: "en-US",
  plugins: [plugin],
  resources: [resource(venues), resource(talks, { fields: { rating: { type: "stars", config: { most: 5 } } } })],
});
export const AdminPlugins = defineAdmin([]);
resource(talks, { fields: { poster: { type: "image", config: { aspect: 2 / 3 } } } });

export async function Talk(context: Context) {
  const talk = (await content(talks).list({ locale: "en-US", include: ["venue"] })).items[0]!;
  const name = talk.venue?.name;
  const counted = await runAction(async () => 1);
  const data = counted.ok ? counted.data : 0;
  const typed: [
    Same<typeof talk.title, string>,
    Same<RowOf<typeof talks>["rating"], number | null>,
    Same<typeof name, string | undefined>,
    Same<typeof data, number>,
  ] = [true, true, true, true];

  // @ts-expect-error No such column.
  talk.titel;
  // @ts-expect-error No such relation.
  await reader(context, talks).list({ locale: "en-US", include: ["place"] });
  await writer(context, talks).create({ locale: "en-US", values: { title: "A talk" } });
  // @ts-expect-error A title is a text.
  await writer(context, talks).create({ locale: "en-US", values: { title: 5 } });
  // @ts-expect-error The plugin's type takes a number.
  resource(talks, { fields: { rating: { type: "stars", config: { most: "five" } } } });
  // @ts-expect-error No such type.
  resource(talks, { fields: { rating: { type: "moons" } } });
  // @ts-expect-error No such option.
  withAlmanac({}, { localised: true });
  // @ts-expect-error Only the map's entries can be imported.
  await import("almanac-cms/dist/lib/index.js");
  // @ts-expect-error A picture needs its sizes.
  void (<Picture image={talk.poster!} />);
  return <Button disabled={!typed}>{talk.poster && <Picture image={talk.poster} sizes="9rem" />}</Button>;
}`;

/** Each example of the page on plugins is a whole file, which its first line names. */
const EXAMPLES = Array.from(
  filesOf(ROOT)
    .read("docs/extending.md")
    .matchAll(/```tsx?\n(\/\/ ([\w./-]+).*?)```/gs),
  ([, code, path]) => [`extending/${path}`, code],
);

test("outside the repository, every entry has its types, the docs' plugins and other right code pass, and wrong code is refused", async () => {
  const site = join(scratch, "site");
  await unpack(await packedTarball(), join(site, "node_modules", manifest.name));
  symlinkSync(join(ROOT, "node_modules"), join(scratch, "node_modules"));
  filesOf(site).write({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": filesOf(ROOT).read("starters/common/tsconfig.json"),
    "entries.ts": EVERY_ENTRY,
    "use.tsx": USE,
    ...Object.fromEntries(EXAMPLES),
  });
  expect(EXAMPLES).toHaveLength(filesOf(ROOT).read("docs/extending.md").match(/```ts/g).length);
  expect(await run(site, join(ROOT, "node_modules/.bin/tsc"))).toBe("");
}, 600_000);
