import { expect, test } from "vitest";
import { fileBackend } from "../../lib/formats/messages/backends/files";

const backendOf = (files, options = {}, folders = ["texts"]) =>
  fileBackend(folders, {
    ...options,
    fileSystem: {
      list: (folder, recursive) =>
        Object.keys(files)
          .flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []))
          .filter((name) => recursive || !name.includes("/")),
      read: (path) => files[path],
    },
  });

const load = async (backend) =>
  Object.fromEntries([...(await backend.load())].map(([locale, texts]) => [locale, Object.fromEntries(texts)]));

const NESTED = { "texts/a.yaml": "en:\n  boat:\n    oar: Oar", "texts/more/c.yml": "fr:\n  boat:\n    oar: Rame" };

test("subfolders are read when they are listed, or when the load is recursive", async () => {
  const both = { en: { "boat.oar": "Oar" }, fr: { "boat.oar": "Rame" } };
  expect(await load(backendOf(NESTED))).toEqual(both);
  expect(await load(backendOf(NESTED, { recursive: false }, ["texts", "texts/more"]))).toEqual(both);
  expect(await load(backendOf(NESTED, { recursive: false }))).toEqual({ en: both.en });
});

test("any format is read, and other files are passed over", async () => {
  const files = {
    "texts/de/LC_MESSAGES/app.po": Buffer.from('msgid "oar"\nmsgstr "Ruder"'),
    "texts/all.csv": "Key,de\nmast,Mast",
    "texts/README.md": "# Texts",
    "texts/keys.d.ts": "export {};",
    "texts/.cache/state.json": "{",
    "texts/~$all.xlsx": "lock",
  };
  expect(await load(backendOf(files))).toEqual({ de: { oar: "Ruder", mast: "Mast" } });
});

test("a file lands in the site's locale, below a file for that very locale", async () => {
  const files = {
    "texts/de_DE.json": '{"a": "exact"}',
    "texts/x/de.json": '{"a": "near", "b": "near"}',
    "texts/zh-TW.json": '{"a": "槳"}',
  };
  expect(await load(backendOf(files, { locales: ["de-DE", "de-CH", "zh-CN"] }))).toEqual({
    "de-DE": { a: "exact", b: "near" },
    "zh-TW": { a: "槳" },
  });
});

test("a watched file is read again when it changes, and noted once", async () => {
  const files = { "texts/de.json": '{"a": "A {"}' };
  const notes = [];
  const [watched, fixed] = [backendOf(files, { watch: true, onNote: (note) => notes.push(note) }), backendOf(files)];
  await Promise.all([fixed.load(), watched.load().then(() => watched.load())]);
  files["texts/de.json"] = '{"a": "B"}';
  expect([await load(watched), await load(fixed)]).toEqual([{ de: { a: "B" } }, { de: { a: "A '{'" } }]);
  expect(notes).toMatchObject([{ path: "texts/de.json", key: "a", line: 1 }]);
});

test("a broken file is named", async () => {
  await expect(backendOf({ "texts/de.json": "{" }).load()).rejects.toMatchObject({
    code: "misconfigured",
    message: expect.stringContaining("texts/de.json: Line 1"),
  });
});

test("ARB, extensions and properties are read, and other programs' catalogs are named", async () => {
  const notes = {};
  const files = {
    "texts/app_de.arb": '{ "oar": "Ruder", "@oar": { "description": "Of a boat" } }',
    "texts/_locales/de/messages.json": '{ "mast": { "message": "Mast" } }',
    "texts/boat_de.properties": "sail Segel",
    "texts/boat.properties": "sail Sail",
    "texts/de.ftl": "keel = Kiel",
    "texts/de.ts": 'export default { keel: "Kiel" };',
    "texts/index.ts": 'export default { keel: "Kiel" };',
    "texts/values-de/strings.xml": "<resources/>",
    "texts/extracted/de.json": '{ "keel": { "defaultMessage": "Kiel" } }',
  };
  const onNote = ({ path, message }) => (notes[path] = message);
  expect(await load(backendOf(files, { onNote }))).toEqual({ de: { oar: "Ruder", mast: "Mast", sail: "Segel" } });
  expect(notes).toEqual({
    "texts/boat.properties": expect.stringContaining("names no locale"),
    "texts/de.ftl": expect.stringContaining("Fluent"),
    "texts/de.ts": expect.stringContaining("TypeScript"),
    "texts/values-de/strings.xml": expect.stringContaining("Android"),
    "texts/extracted/de.json": expect.stringContaining("FormatJS"),
  });
});
