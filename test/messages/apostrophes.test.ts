import { expect, test } from "vitest";
import { apostropheProblem } from "../../lib/formats/messages/apostrophes";
import { MessageStore } from "../../lib/formats/messages/store";
import { read } from "../catalogs/support";

const SOURCE = "{a} of <b>{b}</b>, {n, plural, other {#}}";

test.each([
  ["Livres d'{a}", "{a}"],
  ["L'{a} et l'{b}", "{a}"],
  ["{a} et l'{a} d'ici", "{a}"],
  ["Datei '{a}' fehlt", "{a}"],
  ["d'{n, number}", "{n}"],
  ["l'<b>{b}</b>", "<b>"],
  ["{n, plural, other {d'# et l'autre}}", "#"],
  ["n°'# et d'{a}", "{a}"],
])("an apostrophe swallows a placeholder in %s", (text, placeholder) => {
  expect(String(apostropheProblem(text, SOURCE))).toContain(`turns ${placeholder} into`);
});

test.each([
  "d''{a}",
  "d’{a}",
  "l'eau {a}",
  "'{'a'}'",
  "'{a}' ist {a}",
  "Tippe '{x}'",
  "x'<b>'y'</b>'",
  "{n, plural, other {n'#'#}}",
  "d'#1",
])("%s is as it was meant", (text) => expect(apostropheProblem(text, SOURCE)).toBeUndefined());

test("it is refused on saving, with or without a source, and one that is there still renders", async () => {
  const catalogs = new Map([
    ["en-US", new Map([["of", "Books of {name}"]])],
    ["fr", new Map([["of", "Livres d'{name}"]])],
  ]);
  const store = await new MessageStore({ backends: [{ name: "files", load: () => catalogs }] }).load();
  await expect(store.save("it", "of", "Libri d'{name}")).rejects.toThrow("Write two apostrophes");
  expect(() => store.add("en-US", "new", "O'{name}")).toThrow("Write two apostrophes");
  expect(store.t("fr", "of", { name: "Ada" })).toBe("Livres d{name}");
  expect((await read("fr.json", `{ "of": "Livres d'{name}" }`)).notesOn("of")).toContain("Write two apostrophes");
});
