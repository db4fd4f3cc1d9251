import { expect, test } from "vitest";
import { openApi, problem } from "../support/api";
import { addRecord } from "../support/records";
import { topics } from "../support/tables";
import { topicsConfig } from "../support/topics";

const { site, visitor, admin } = await openApi(topicsConfig);
const add = (values, ...others) => addRecord(site, topics, values, ...others);

async function addChain() {
  const ids = [];
  for (const name of ["Science", "Physics", "Optics", "Lenses", "Zoom"])
    ids.push(await add({ name, parent: ids.at(-1), secret: ids[0] }));
  return ids;
}

test("fields gives the properties named, and the id", async () => {
  const id = await add({ name: "Science" });
  expect((await visitor("GET /topics?fields=name")).data).toEqual([{ id, name: "Science" }]);
  expect((await visitor(`GET /topics/${id}?fields=locale, parent`)).data).toEqual({
    id,
    locale: "en-US",
    parent: null,
  });
});

test("fields reaches into included records, which are there even if it does not name them", async () => {
  const [science, physics, optics] = await addChain();
  expect(
    (await visitor(`GET /topics/${optics}?include=parent.parent&fields=name,parent.locale,parent.parent.name`)).data,
  ).toEqual({
    id: optics,
    name: "Optics",
    parent: { id: physics, locale: "en-US", parent: { id: science, name: "Science" } },
  });
  const { data } = await visitor(`GET /topics/${physics}?include=parent&fields=id`);
  expect(data).toEqual({ id: physics, parent: (await visitor(`GET /topics/${science}`)).data });
});

test("a list parameter may be repeated, as generated clients send it", async () => {
  const [science, physics] = await addChain();
  expect(
    (await visitor(`GET /topics/${physics}?fields=name&fields=parent.name&include=parent&include=related`)).data,
  ).toEqual({
    id: physics,
    name: "Physics",
    parent: { id: science, name: "Science" },
    related: [],
  });
});

test.each(["nope", "revision", "secret", "name.length", "parent.name", "related.nope&include=related", "name,"])(
  "fields=%s is refused",
  async (fields) => expect(await visitor(`GET /topics?fields=${fields}`)).toMatchObject(problem(422, "fields")),
);

test("include goes three levels deep, and leaves ids below that", async () => {
  const [science, , , , zoom] = await addChain();
  const { data } = await visitor(`GET /topics/${zoom}?include=parent.parent.parent`);
  expect(data.parent.parent.parent).toMatchObject({ name: "Physics", parent: science });
});

test.each(["parent.parent.parent.parent", "parent.".repeat(2000) + "parent", "parent.name", "parent.", "nope"])(
  "a wrong include is refused whether or not there are records (%#)",
  async (include) => {
    for (const path of ["/topics", "/topics/1", "/topics/none"])
      expect(await visitor(`GET ${path}?include=${include}`), path).toMatchObject(problem(422, "include"));
  },
);

test("a private relation is included only with a token, at any depth", async () => {
  const [, , optics] = await addChain();
  for (const include of ["secret", "parent.secret"])
    expect(await visitor(`GET /topics?include=${include}`)).toMatchObject(problem(422, "include"));
  expect((await visitor(`GET /topics/${optics}?include=parent`)).data.parent).not.toHaveProperty("secret");
  expect((await admin(`GET /topics/${optics}?include=parent.secret`)).data.parent.secret.name).toBe("Science");
});

test("at every level, included records are the live ones, in the locale and in their order", async () => {
  const [light, hidden, sound] = [
    await add({ name: "Light" }, { locale: "de-DE", name: "Licht" }),
    await add({ name: "Hidden", publishReady: false }),
    await add({ name: "Sound" }),
  ];
  const id = await add({
    name: "Top",
    parent: await add({ name: "Waves", parent: hidden, related: [sound, hidden, light] }),
  });
  const { data } = await visitor(`GET /topics/${id}?locale=de-DE&include=parent.related,parent.parent`);
  expect(data.parent).toMatchObject({ parent: null, related: [{ name: "Sound" }, { name: "Licht" }] });
});

test("an answer of more than 20,000 records is refused", async () => {
  const ids = [];
  for (let at = 0; at < 12; at++) ids.push(await add({ name: `Topic ${at}` }));
  await site.db.update(topics).set({ related: ids });
  const path = "/topics?include=related.related.related";
  expect((await visitor(`GET ${path}&limit=1`)).data[0].related[11].related[11].related).toHaveLength(12);
  expect(await visitor(`GET ${path}`)).toMatchObject(problem(422, "include"));
});
