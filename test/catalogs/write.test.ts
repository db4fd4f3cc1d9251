import { spawnSync } from "node:child_process";
import { unzipSync } from "fflate";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EXPORT_FORMATS } from "../../lib/formats/catalogs/export-formats";
import { icuProblem } from "../../lib/formats/catalogs/icu/keep-icu";
import { writeCatalog } from "../../lib/formats/catalogs/write-catalog";
import { read, SEEDED } from "./support";

const AWKWARD = [
  ..." \n\r\t\0\x04\x07\x85\u2028\uFEFF\uFFFD\uFFFF\"'\\,;|=+-@#%$&<>:._a0ü😀",
  ...[
    "\r\n",
    "%s",
    "%[1]d",
    "%{a}",
    "${a}",
    "$t(a)",
    "'{{a}}'",
    "'{{.A}}'",
    "%name%",
    "_x0041_",
    "_one",
    "_other",
    "]]>",
    "\\u0025",
  ],
  ...[
    "__proto__",
    "constructor",
    "$revision",
    "(empty key)",
    "almanac:quoted",
    "Key",
    "de",
    "no",
    "other",
    "<<",
    "null",
  ],
];
const pieces = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 4 }).map((all) => all.join(""));
const keys = fc.oneof(pieces, fc.string({ unit: "binary", maxLength: 4 }), fc.constant("long key ".repeat(340)));
const { message } = fc.letrec((tie) => ({
  message: fc.array(tie("element"), { maxLength: 3 }).map((all) => all.join("")),
  element: fc.oneof(
    { maxDepth: 2 },
    pieces,
    pieces,
    fc.constantFrom("{name}", "{0}", "{@other.key}", "<b>x</b>", "{n, number, ::.00}"),
    fc
      .tuple(tie("message"), tie("message"))
      .map(([one, other]) => `{n, plural, =0 {} one {${one}} other {# ${other}}}`),
  ),
}));
const texts = message.filter((text) => !icuProblem(text));

const catalogs = (locales) =>
  fc.record({
    sourceLocale: fc.constant("en-US"),
    locales: fc.constant(locales),
    revision: fc.option(fc.nat(), { nil: undefined }),
    messages: fc.uniqueArray(
      fc.record({
        key: keys,
        source: texts,
        texts: fc.tuple(...locales.map(() => texts)).map((all) => new Map(all.map((text, at) => [locales[at], text]))),
      }),
      { selector: ({ key }) => key, maxLength: 5 },
    ),
  });

const textOf = async (format, catalog) => Buffer.from(await writeCatalog(format, catalog)).toString();

const SHOP = {
  sourceLocale: "en-US",
  locales: ["ja-JP", "en-US"],
  messages: [
    {
      key: "site.hi",
      texts: new Map([
        ["en-US", "=1+1"],
        ["ja-JP", "やあ"],
      ]),
    },
    { key: "admin.save", texts: new Map([["en-US", "Save"]]) },
  ],
};

test.each(Object.entries(EXPORT_FORMATS))(
  "%s is read back unchanged",
  async (format, { extension, holdsSeveralLocales }) => {
    const property = fc.asyncProperty(
      catalogs(holdsSeveralLocales ? ["no", "de-CH", "id"] : ["de-CH"]),
      async (catalog) => {
        const { entries, revision } = await read(`de-CH.${extension}`, await writeCatalog(format, catalog));
        const given = catalog.messages.flatMap(({ key, texts }) =>
          [...texts].flatMap(([locale, text]) => (text ? JSON.stringify([locale, key, text]) : [])),
        );
        expect(entries.map(({ locale, key, text }) => JSON.stringify([locale, key, text])).sort()).toEqual(
          given.sort(),
        );
        expect(revision).toBe(catalog.revision);
      },
    );
    await fc.assert(property, { ...SEEDED, numRuns: format === "xlsx" ? 40 : 150 });
  },
);

describe("tables", () => {
  test("have keys and locales sorted, gaps blank and formulas disarmed", async () => {
    expect(await textOf("csv", SHOP)).toBe("\uFEFFKey,en-US,ja-JP\nadmin.save,Save,\nsite.hi,'=1+1,やあ\n");
  });

  test("keep a locale that has no texts, and have the revision in the key heading", async () => {
    expect(await textOf("csv", { ...SHOP, messages: [], revision: 7 })).toBe("\uFEFFKey (revision 7),en-US,ja-JP\n");
  });

  test("hold a formula as a string in XLSX", async () => {
    const files = unzipSync(await writeCatalog("xlsx", SHOP));
    expect(Buffer.from(files["xl/worksheets/sheet1.xml"]).toString()).toContain(
      't="inlineStr"><is><t xml:space="preserve">=1+1</t>',
    );
    expect(Buffer.from(files["xl/worksheets/sheet1.xml"]).toString()).not.toContain("<f>");
  });
});

test("JSON without a revision is a plain flat object, even where it looks like another dialect", async () => {
  const given = { oar_one: "%s oar", oar_other: "%s oars" };
  const messages = Object.entries(given).map(([key, text]) => ({ key, texts: new Map([["de", text]]) }));
  const json = await textOf("json", { sourceLocale: "en", locales: ["de"], messages });
  expect(JSON.parse(json)).toEqual(given);
  expect((await read("de.json", json)).texts).toEqual(given);
});

test("a format for one locale refuses several", async () => {
  await expect(writeCatalog("po", SHOP)).rejects.toMatchObject({ code: "invalid" });
});

test.skipIf(spawnSync("msgfmt", ["--version"]).error)("PO passes msgfmt --check", async () => {
  const property = fc.asyncProperty(catalogs(["de-CH"]), async (catalog) => {
    const { status, stderr } = spawnSync("msgfmt", ["--check", "-o", "-", "-"], {
      input: await writeCatalog("po", catalog),
    });
    expect([status, stderr.toString()]).toEqual([0, ""]);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 40 });
});
