import { expect, test } from "vitest";
import { z } from "zod";
import { memoryBackend, MessageStore, say as siteSay } from "../../lib";
import { invalidField, translateError } from "../../lib/base/errors/almanac-error";
import { parseInput } from "../../lib/base/errors/parse";
import { say, sayAgain } from "../../lib/base/errors/say";
import { errorRephraser } from "../../lib/features/messages/admin-words";

const GERMAN = {
  "errors.At most {max} letters.": "Höchstens {max} Buchstaben.",
  "errors.{name} is not one of {list}.": "{name} ist keins von {list}.",
  "errors.Only {count} left of {name}.": "Von {name} nur noch {count}.",
  "errors.Only {what}.": "Nur {what}.",
};
const store = await new MessageStore({ backends: [memoryBackend({ "de-DE": GERMAN })] }).load();
const inGerman = errorRephraser(store, "de-DE");

function failureOf(schema, input) {
  try {
    parseInput(schema, input);
  } catch (error) {
    return error;
  }
}

test("a sentence is translated however many others have been said since", () => {
  const schema = z.object({ title: z.string().max(3, say("At most {max} letters.", { max: 3 })) });
  const bySite = siteSay("Only {count} left of {name}.", { count: 2, name: "Heidi" });
  for (let count = 0; count < 20_000; count++) say("Line {count}", { count });

  const error = failureOf(schema, { title: "Emma" });
  expect(error).toMatchObject({ message: "title: At most 3 letters.", issues: [{ message: "At most 3 letters." }] });
  expect(translateError(error, inGerman)).toMatchObject({
    message: "title: Höchstens 3 Buchstaben.",
    issues: [{ field: "title", message: "Höchstens 3 Buchstaben." }],
  });
  expect(bySite).toBe("Only 2 left of Heidi.");
  expect(translateError(invalidField("stock", bySite), inGerman).message).toBe("stock: Von Heidi nur noch 2.");
});

test("values are carried, not read back from the English", () => {
  const said = say("{name} is not one of {list}.", { name: '"It is not one of us"', list: "a, b" });
  const schema = z.object({ kind: z.enum(["a", "b"], said) });
  const [{ message }] = translateError(failureOf(schema, { kind: "c" }), inGerman).issues;
  expect(message).toBe('"It is not one of us" ist keins von a, b.');
});

test("a sentence reads as English in text and in JSON, and stays so without a translation", () => {
  const said = say("No {thing} here.", { thing: "{max}" });
  expect([`${said}`, JSON.stringify(said), sayAgain(said, inGerman)]).toEqual([
    "No {max} here.",
    '"No {max} here."',
    "No {max} here.",
  ]);
});
