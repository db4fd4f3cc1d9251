import { expect, test } from "vitest";
import {
  createPreviewLink,
  linkOfToken,
  linkPath,
  listPreviewLinks,
  revokePreviewLink,
} from "../../lib/features/preview/links";
import { parsePreview } from "../../lib/features/preview/preview";
import { invalid } from "../support/records";
import { day, openSite } from "../support/site";

const site = await openSite();
const SECRET = "the secret of the test site, long enough";
const INPUT = { name: "For the agency", at: day(30), path: "/de-DE?q=1", days: 7 };
const tokenOf = (link) => linkPath(link, SECRET).split("/").at(-1);

test("a link works until it expires, to the millisecond", async () => {
  const token = tokenOf(await createPreviewLink(site, INPUT));
  expect(await linkOfToken(site.at(day(7, -1)), token, SECRET)).toMatchObject({
    at: day(30),
    ignoreReady: false,
    includeDrafts: false,
  });
  expect(await linkOfToken(site.at(day(7)), token, SECRET)).toBeUndefined();
});

test("revoking ends one link and leaves the others", async () => {
  const [first, second] = [await createPreviewLink(site, INPUT), await createPreviewLink(site, INPUT)];
  await revokePreviewLink(site, first);
  expect(await linkOfToken(site, tokenOf(first), SECRET)).toBeUndefined();
  expect(await linkOfToken(site, tokenOf(second), SECRET)).toEqual(second);
});

test("a token is good for its own link and secret only", async () => {
  const [modest, generous] = [
    await createPreviewLink(site, INPUT),
    await createPreviewLink(site, { ...INPUT, includeDrafts: true }),
  ];
  const token = tokenOf(modest);
  for (const altered of [
    token.replace(/^\d+/, generous.id),
    token.slice(0, -1),
    `${token}é`,
    String(modest.id),
    "",
    "99999999999-x",
  ]) {
    expect(await linkOfToken(site, altered, SECRET)).toBeUndefined();
  }
  expect(await linkOfToken(site, token, `${SECRET}!`)).toBeUndefined();
});

test("a link leads to the site itself, expires, and takes the right to publish", async () => {
  for (const path of ["//example.invalid", "/\\example.invalid", "https://example.invalid", "/\t/example.invalid"]) {
    await expect(createPreviewLink(site, { ...INPUT, path })).rejects.toMatchObject(invalid("path"));
  }
  await expect(createPreviewLink(site, { ...INPUT, days: 91 })).rejects.toMatchObject(invalid("days"));
  await expect(createPreviewLink(site.as("translator"), INPUT)).rejects.toMatchObject({ code: "forbidden" });
  await expect(listPreviewLinks(site.as("viewer"))).rejects.toMatchObject({ code: "forbidden" });
});

test.each(["", "{", "null", "{}", '{"at":"soon"}', '{"includeDrafts":"yes"}'])(
  "the cookie %j is no preview",
  (text) => {
    expect(parsePreview(text)).toBeUndefined();
  },
);
