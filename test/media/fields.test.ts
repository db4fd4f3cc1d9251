import fc from "fast-check";
import { expect, test } from "vitest";
import { defineConfig, publishDrafts, reader, resource } from "../../lib";
import { trimToAspect } from "../../lib/features/media/geometry";
import { createApi } from "../../lib/http/rest/api";
import { clientOf } from "../support/api";
import { look, openMediaSite, PDF } from "./support";
import { albums } from "./tables";

const { site, upload, write, create, get } = await openMediaSite();
const visitor = clientOf(createApi(site), () => undefined);
const live = async (id, query = "") => (await visitor(`GET /albums/${id}${query}`)).data;
const RIGHT = { x: 220, y: 0, width: 180, height: 90 };

test("a value is completed from the library, whatever the writer claims", async () => {
  const { id, key, size } = await upload();
  const { photo } = await create({ photo: { id, alt: " Two halves ", type: "text/html", width: 9, seal: "mine" } });
  expect(photo).toEqual({
    ...{ id, key, size, name: "halves.png", type: "image/png", width: 400, height: 200 },
    ...{ crop: null, focus: null, alt: "Two halves", seal: expect.stringMatching(/^[\da-f]{32}$/) },
  });
});

test("readers get the sizes that the field offers, and not the way to the original", async () => {
  const [{ id, key }, booklet] = [await upload(), await upload("a b.pdf", PDF)];
  const item = await live((await create({ photo: { id }, logo: { id }, booklet: { id: booklet.id } })).id);
  expect(item.photo.sizes).toMatchObject({ tile: { width: 50, height: 50 }, large: { width: 400, height: 200 } });
  expect(item.photo.srcset).toBe(`${item.photo.sizes.small.url} 100w, ${item.photo.sizes.large.url} 400w`);
  expect(Object.keys(item.logo.sizes)).toEqual(["small"]);
  expect(JSON.stringify(item)).not.toContain(key);
  expect(await (await get(item.booklet.url)).text()).toBe(String(PDF));
});

test("a value that is sent back as it was read changes nothing", async () => {
  const { id } = await upload();
  const row = await create({ logo: { id, focus: { x: 0.87654, y: 0.1 } }, slides: [{ picture: { id, crop: RIGHT } }] });
  for (const { logo, slides } of [row, await live(row.id)])
    expect(await write.update({ id: row.id, values: { logo, slides } })).toEqual(row);
});

test("a draft's crop leaves the live image alone until it is published", async () => {
  const { id } = await create({ photo: { id: (await upload()).id } });
  const { photo } = await live(id);
  const { draft } = await write.saveDraft({ id, values: { photo: { id: photo.id, crop: RIGHT } } });
  expect((await live(id)).photo).toEqual(photo);
  await publishDrafts(site, { drafts: [draft] });
  expect(await look(await get((await live(id)).photo.sizes.small.url))).toBe("100×50 blue blue");
  expect(await look(await get(photo.sizes.small.url))).toBe("100×50 red blue");
});

test("image and alt text differ by locale and version, unless the field is synced", async () => {
  const [first, second] = [(await upload()).id, (await upload()).id];
  const { id } = await create({ photo: { id: first, alt: "Halves" }, logo: { id: first } });
  await write.localize({ id, locale: "de-DE", values: { photo: { id: first, alt: "Hälften" }, logo: { id: first } } });
  await write.createVersion({ id, name: "Winter" });
  await write.update({ id, version: "Winter", values: { photo: { id: second }, logo: { id: second } } });
  const rows = (await write.rows(id)).map(({ version, locale, photo, logo }) => [
    version,
    locale,
    photo.id,
    photo.alt,
    logo.id,
  ]);
  expect(rows.sort()).toEqual([
    ["Default", "de-DE", first, "Hälften", first],
    ["Default", "en-US", first, "Halves", first],
    ["Winter", "de-DE", first, "Hälften", second],
    ["Winter", "en-US", second, "", second],
  ]);
  await expect(
    write.update({ id, version: "Default", locale: "de-DE", values: { logo: { id: second } } }),
  ).rejects.toThrow("logo");
});

test("it works inside a group", async () => {
  const { id } = await create({ slides: [{ caption: "None" }, { picture: { id: (await upload()).id, crop: RIGHT } }] });
  expect((await reader(site, albums).get(id)).slides).toMatchObject([
    { picture: null },
    { picture: { name: "halves.png" } },
  ]);
  expect(await look(await get((await live(id)).slides[1].picture.sizes.small.url))).toBe("100×50 blue blue");
});

test("a field's aspect trims the crop around the focal point", async () => {
  const { logo } = await create({ logo: { id: (await upload()).id, focus: { x: 0.9, y: 0.5 } } });
  expect(logo.crop).toEqual({ x: 200, y: 0, width: 200, height: 200 });
});

test("trimming stays inside the image, and a second time changes nothing", () => {
  const [side, share] = [fc.integer({ min: 1, max: 9000 }), fc.double({ min: 0, max: 1, noNaN: true })];
  const aspects = fc.double({ min: 0.05, max: 20, noNaN: true });
  fc.assert(
    fc.property(side, side, share, share, aspects, (width, height, x, y, aspect) => {
      const image = { width, height, focus: { x, y }, crop: null };
      const crop = trimToAspect(image, aspect);
      expect(
        Math.min(crop.x, crop.y, width - crop.x - crop.width, height - crop.y - crop.height),
      ).toBeGreaterThanOrEqual(0);
      expect(trimToAspect({ ...image, crop }, aspect)).toEqual(crop);
    }),
    { seed: 7, numRuns: 500 },
  );
});

test("what is wrong with a value is named", async () => {
  const [{ id }, pdf] = [await upload(), await upload("a.png", PDF)];
  for (const [values, message] of [
    [{ photo: "a.png" }, "must be the id of an upload"],
    [{ photo: id + 99 }, "There is no file"],
    [{ photo: { id: id + 99 } }, "There is no file"],
    [{ photo: { id, key: "from another site" } }, "There is no file"],
    [{ photo: { id, foucs: {} } }, "foucs: There is no such field"],
    [{ photo: { id, focus: { x: 2, y: 0 } } }, "focus, x: This must be a number from 0 to 1"],
    [{ photo: { id, crop: { ...RIGHT, width: 181 } } }, "outside the image, which has 400 × 200"],
    [{ photo: { id, crop: { ...RIGHT, height: 0.5 } } }, "whole number of pixels"],
    [{ photo: { id: pdf.id } }, "is application/pdf"],
    [{ booklet: { id } }, "This field takes application/pdf"],
    [{ slides: [{ picture: { id: pdf.id } }] }, "slides: By its content"],
  ] as const)
    await expect(create(values)).rejects.toThrow(message);
});

test("what is wrong with the configuration is named", () => {
  const define = (config, media?) => () =>
    defineConfig({
      name: "",
      locales: ["en-US"],
      media,
      resources: [resource(albums, { fields: { photo: { type: "image", config } } })],
    });
  expect(define({ sizes: ["poster"] })).toThrow("albums.photo.config.sizes");
  expect(define({ accept: [".png"] })).toThrow("Expected a type");
  expect(define({ accept: ["application/pdf"] })).toThrow("No image has such a type");
  expect(define({}, { sizes: { wide: { width: 0 } } })).toThrow("media.sizes.wide.width");
});
