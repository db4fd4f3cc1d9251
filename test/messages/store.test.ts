import { expect, test } from "vitest";
import { fileBackend, memoryBackend, MessageStore, money, range } from "../../lib";
import formatMessage from "../../lib/formats/messages/format/intl-formatter";
import { findNested, nestMessages } from "../../lib/formats/messages/format/nest";

const storeOf = (messages, options = {}) =>
  new MessageStore({ backends: [memoryBackend(messages)], ...options }).load();

test("the earlier backend wins, and deleting from it brings back the later one's text", async () => {
  const store = await new MessageStore({
    backends: [memoryBackend(), memoryBackend({ "en-US": { a: "File" } })],
  }).load();
  await store.save("en-US", "a", "Override");
  store.add("en-US", "a", "Added");
  expect(store.t("en-US", "a")).toBe("Override");
  await store.delete("en-US", "a");
  expect(store.t("en-US", "a")).toBe("File");
});

test("a locale tries its own fallbacks, or those of the call, and then the global one", async () => {
  const { t } = await storeOf(
    { "en-US": { a: "a-en", b: "b-en" }, "de-DE": { a: "a-de", b: "" }, "pt-PT": { a: "a-pt", c: "c-pt" } },
    { fallbacks: { "de-CH": ["de-DE"] } },
  );
  expect([t("de-CH", "a"), t("de-CH", "b")]).toEqual(["a-de", "b-en"]);
  expect(t("pt-BR", "c", {}, { fallbacks: ["pt-PT"] })).toBe("c-pt");
  expect(t("pt-AO", "c")).toBe("c");
  expect(t("de-DE", "a", {}, { strict: true })).toBe("a-de");
  expect(() => t("de-CH", "a", {}, { strict: true })).toThrow('"a" has no usable text in de-CH');
});

test("a missing key gives the hook's text, else its default text, else itself", async () => {
  const asked = [];
  const onMissing = (missing) => (asked.push(missing), missing.key === "hooked" ? "From the hook" : undefined);
  const { t } = await storeOf({ "en-US": { "cart.empty": "Empty" } }, { onMissing });
  expect(t("de-DE", "empty", {}, { scope: "cart", default: "Unused" })).toBe("Empty");
  expect(t("de-DE", "full", { n: 3 }, { scope: "cart", default: "{n} items" })).toBe("3 items");
  expect([t("de-DE", "hooked"), t("de-DE", "an {open key")]).toEqual(["From the hook", "an {open key"]);
  expect(asked[0]).toEqual({ locale: "de-DE", key: "cart.full", default: "{n} items" });
});

const DATE = new Date("2031-03-21T23:30:00Z");

test.each([
  ["en-US", "{1}, {0}", ["a", "b"], "b, a"],
  ["ru", "{n, plural, one {# книга} few {# книги} many {# книг} other {# книги}}", { n: 25 }, "25 книг"],
  ["en-US", "{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}", { n: 23 }, "23rd"],
  ["en-US", "{on, select, true {On} other {Off}}", { on: true }, "On"],
  ["de-DE", "{n, number} / {n, number, ::currency/EUR}", { n: 1234.5 }, "1.234,5 / 1.234,50 €"],
  ["en-US", "{price}", { price: money("9.5", "CHF") }, "CHF 9.50"],
  ["de-DE", "{day, date, long} {day, time, short}", { day: DATE }, "22. März 2031 00:30"],
  ["de-DE", "{pages}", { pages: range(3, 1200) }, "3–1.200"],
  ["en-US", "{stay}", { stay: range(DATE, new Date("2031-03-25T12:00:00Z")) }, "Mar 22 – 25, 2031"],
  ["en-US", "Read <b>this</b>", { b: (chunks) => `*${chunks}*` }, "Read *this*"],
])("in %s, %s is formatted", async (locale, text, values, expected) => {
  const { t } = await storeOf({ [locale]: { key: text } }, { timeZone: "Europe/Berlin" });
  expect(t(locale, "key", values).replace(/\s/g, " ").replace(" 0:30", " 00:30")).toBe(expected);
});

test("a message includes another in the reader's locale, and a cycle is refused", async () => {
  const store = await storeOf({
    "en-US": { brand: "Shop", hi: "{@brand} greets {name}" },
    "de-DE": { brand: "Laden" },
  });
  expect(store.t("de-DE", "hi", { name: "Ada" })).toBe("Laden greets Ada");
  await expect(store.save("de-DE", "brand", "{@hi}")).rejects.toThrow("brand → hi → brand");
  await expect(store.save("de-DE", "hi", "{@nothing}")).rejects.toThrow("no message “nothing”");
  await store.save("en-US", "who", "'{@quoted}' {n, plural, one {@ada} other {{@brand}}}");
  expect([1, 2].map((n) => store.t("en-US", "who", { n }))).toEqual(["{@quoted} @ada", "{@quoted} Shop"]);
  expect(store.translateMarked("de-DE", "<p>It's {@brand} {x}</p>")).toBe("<p>It's Laden {x}</p>");
});

test("a broken text gives way to the next, and is reported once", async () => {
  const broken = [];
  const backends = [
    memoryBackend({ "de-DE": { a: "Hallo {name", b: "{nom}", c: "{@c}" } }),
    memoryBackend({ "de-DE": { a: "Hallo {name}" }, "en-US": { a: "Hi {name}", b: "{name}!", c: "C" } }),
  ];
  const { t } = await new MessageStore({ backends, onBroken: ({ key }) => broken.push(key) }).load();
  expect(["a", "b", "c", "a"].map((key) => t("de-DE", key, { name: "Ada" }))).toEqual([
    "Hallo Ada",
    "Ada!",
    "C",
    "Hallo Ada",
  ]);
  expect(broken).toEqual(["a", "b", "c"]);
});

test.each([
  ["{n, plural, one {# livre} autres {# livres}}", "“autres” is no plural form"],
  ["{nom}", "This message has no {nom}. It can use {name}, <b>, {n}."],
  ["{name, date}", "another kind of value"],
  ["<i>{name}</i>", "This message has no <i>"],
])("%s is refused with the reason", async (text, reason) => {
  const store = await storeOf({ "en-US": { key: "{name}: <b></b>{n, plural, one {# book} other {# books}}" } });
  await expect(store.save("fr", "key", text)).rejects.toThrow(reason);
});

test("where the source has no tags, a translation's are text", async () => {
  const store = await storeOf({ "en-US": { key: "Hi {name}" } });
  await store.save("fr", "key", "<script>{name}</script><br>");
  expect(store.t("fr", "key", { name: "Ada" })).toBe("<script>Ada</script><br>");
});

test("any string is a key, also on the way through next-intl", async () => {
  const keys = [
    "users",
    "users.view",
    "users.view.",
    "__proto__",
    "constructor.name",
    "",
    ...["a", "b"].map((last) => "x".repeat(2999) + last),
  ];
  for (const order of [keys, keys.toReversed()]) {
    const store = await storeOf({});
    for (const key of order) store.add("en-US", key, `text ${keys.indexOf(key)}`);
    const nested = nestMessages(store.catalog("en-US"));
    const expected = keys.map((_, position) => `text ${position}`);
    expect(keys.map((key) => store.t("en-US", key))).toEqual(expected);
    expect(keys.map((key) => findNested(nested, key))).toEqual(expected);
    expect(formatMessage("users", nested.users, undefined, { locale: "en-US" })).toBe("text 0");
  }
});

test("10,000 keys are added, read and deleted all at once", async () => {
  const store = await storeOf({});
  const keys = Array.from({ length: 10_000 }, (_, n) => `key${n}`);
  const read = await Promise.all(
    keys.map(async (key, n) => {
      store.add("en-US", key, `text ${n}`);
      await Promise.resolve();
      const text = store.t("en-US", key);
      if (n % 2) await store.delete("en-US", key);
      return text;
    }),
  );
  expect(read).toEqual(keys.map((_, n) => `text ${n}`));
  expect(store.keys()).toHaveLength(5000);
});

const FILES = {
  "words/one.yaml": "en:\n  bye: Bye\n  shop:\n    pay: Pay\n",
  "words/two.yml": "ja-JP:\n  shop:\n    pay: 支払う\n",
  "words/deep/three.yml": "no:\n  bye: Ha det\n",
};
const fileSystem = {
  list: (folder, recursive) =>
    Object.keys(FILES)
      .filter((path) => path.startsWith(`${folder}/`))
      .map((path) => path.slice(folder.length + 1))
      .filter((name) => recursive || !name.includes("/")),
  read: (path) => FILES[path],
};

test.each([
  [["words"], true, "Ha det"],
  [["words", "words/deep"], false, "Ha det"],
  [["words"], false, "bye"],
])("the folders %j, recursive: %s, give their YAML files as dotted keys", async (folders, recursive, norwegian) => {
  const { t } = await new MessageStore({ backends: [fileBackend(folders, { recursive, fileSystem })] }).load();
  expect([t("en", "shop.pay"), t("ja-JP", "shop.pay"), t("no", "bye")]).toEqual(["Pay", "支払う", norwegian]);
});
