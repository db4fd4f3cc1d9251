import { expect, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { writer } from "../../lib";
import { openScratch } from "../support/command";
import { addRecord } from "../support/records";
import { openSite } from "../support/site";
import { shout, translating } from "../support/translators";
import { withChat } from "./site";

const { site, chat } = await withChat(await openSite(config));
const { almanac } = await openScratch();

test("the command counts first, waits when it is asked to, lists what fails and keeps the rest", async () => {
  const id = await addRecord(site, books, { title: "Tides", synopsis: "A lost text." });
  const translate = (...flags) =>
    almanac(["translate", "--locale", "ja-JP", "--resource", "books", ...flags], {
      DATABASE_URL: site.url,
      ...chat.variables,
    });
  expect(await translate("--dry-run")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/2 texts.*17 characters/),
  });
  expect(chat.requests).toEqual([]);

  const spoil = translating((text) => (text.includes("lost") ? `${text}<x9/>` : shout(text)));
  chat.answer = (request) =>
    chat.requests.length === 1 ? { status: 429, headers: { "retry-after": "1" }, body: {} } : spoil(request);
  const { status, stdout, stderr } = await translate();
  expect([status, stdout]).toEqual([1, expect.stringContaining(`Failed: synopsis of books ${id} "Tides"`)]);
  expect(stderr).toMatch(/Waiting 1 second[^]*almanac: 1 text failed/);
  expect((await writer(site, books).rows(id))[1]).toMatchObject({
    title: "TIDES",
    ownFields: ["title"],
    publishReady: false,
  });
}, 60_000);
