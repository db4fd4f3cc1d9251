import { expect, test } from "vitest";
import { writer } from "../../lib";
import { updateManyRows } from "../../lib/content/writes/update-many-rows";
import { carryChange } from "../../lib/features/propagation/carry-change";
import { confirmTranslation } from "../../lib/features/translation/confirm-translation";
import { localizeRecords } from "../../lib/features/translation/localize-records";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { requireResource } from "../../lib/model/config/find-resource";
import { openApi } from "../support/api";
import { addRecord } from "../support/records";
import { day, during, NOW } from "../support/site";
import { products, stores, testConfig } from "../support/tables";

const { site, admin, withToken, create } = await openApi(testConfig);
const resource = requireResource(site.config, "products");
const GERMAN = { viewLocales: ["de-DE"], editLocales: ["de-DE"] };
const WESTERN = { viewLocales: ["en-US", "de-DE"], editLocales: ["en-US", "de-DE"] };
const KOREAN = { version: "Korea", locale: "ko-KR", name: "Secret", code: "SECRET" };

const clientFor = async (role, locales) =>
  withToken(await createApiToken(site.system, { name: "T", role, ...locales }));
const failure = (write) =>
  write.then(
    () => "done",
    ({ code, message }) => `${code} ${message}`,
  );

test.each(["translator", "admin"])("localizing again as %s keeps the translation's dates", async (role) => {
  const id = await addRecord(
    site,
    products,
    { name: "A" },
    { locale: "de-DE", name: "B", publishReady: false, ...during(9) },
  );
  await localizeRecords(site.as(role), resource, { ids: [id], to: ["de-DE"], overwrite: true });
  expect((await writer(site, products).rows(id))[1]).toMatchObject({ name: "A", ...during(9) });
});

test("a draft's reach is not changed by someone who may not publish", async () => {
  const id = await addRecord(site, products, { name: "A" });
  const save = (context, input) => writer(context, products).saveDraft({ id, ...input });
  await save(site, { values: during(3), publishAllLocales: true });
  const { draft } = await save(site.as("writer"), { values: { name: "B" }, publishAllLocales: false });
  expect(draft?.publishAllLocales).toBe(true);
});

test("a version that is hidden gives none of its values to a new row, and takes none", async () => {
  const event = await create("/events", { name: "Sale", ...during(4, 6) });
  const id = await addRecord(site, products, { name: "A", code: "OPEN" }, { ...KOREAN, eventId: event });
  const client = await clientFor("editor", WESTERN);
  for (const guess of [{}, { code: "SECRET" }, { code: "OTHER" }]) {
    const answer = await client(`POST /products/${id}/versions`, { version: "Korea", locale: "de-DE", ...guess });
    expect([answer.status, answer.body.detail]).toEqual([409, expect.stringContaining("is not available")]);
  }
  await expect(writer(site.as("editor", WESTERN), products).createVersion({ id, name: "Korea" })).rejects.toThrow(
    "is not available",
  );
  for (const rows of [1, 0])
    expect((await client(`POST /events/${event}/records/products`, { ids: [id] })).data.rows).toBe(rows);
  expect(JSON.stringify((await client(`GET /products/${id}/versions`)).body)).not.toMatch(/SECRET|Korea/i);
  expect((await admin(`GET /products/${id}/versions/Korea?locale=ko-KR`)).data.code).toBe("SECRET");
});

test("markets that do not see each other share an event's version while it hides nothing", async () => {
  const event = await create("/events", { name: "Sale", ...during(4, 6) });
  const id = await addRecord(site, products, { name: "A" }, { locale: "de-DE" }, { locale: "ko-KR" });
  for (const locale of ["ko-KR", "de-DE"]) {
    const client = await clientFor("editor", { viewLocales: [locale] });
    await client(`POST /events/${event}/records/products`, { ids: [id] });
  }
  const rows = await writer(site, products).rows(id);
  expect(rows.filter(({ eventId }) => eventId).map(({ version }) => version)).toEqual(["Sale", "Sale"]);
});

test("a restored row takes no values from a version that has become hidden", async () => {
  const id = await addRecord(site, products, { name: "A" }, { version: "Korea", locale: "de-DE" }, KOREAN);
  await writer(site, products).deleteRow({ id, version: "Korea", locale: "de-DE" });
  await writer(site, products).update({ id, version: "Korea", locale: "ko-KR", values: { code: "NEWER" } });
  const client = await clientFor("editor", GERMAN);
  expect((await client(`POST /trash/products/${id}/restore?deletedAt=${NOW.toISOString()}`)).status).toBe(409);
});

test("copies take only the locales that the actor sees", async () => {
  const id = await addRecord(site, products, { name: "A" }, { locale: "ko-KR", name: "Secret" });
  const write = writer(site.as("editor", WESTERN), products);
  for (const rows of [await write.duplicate({ id }), await write.createVersion({ id, name: "Next" })])
    expect(rows).toMatchObject([{ locale: "en-US" }]);
});

test("a refusal names no locale that is hidden", async () => {
  const id = await addRecord(site, products, { name: "A" }, { locale: "ko-KR" });
  const write = writer(site.as("editor", WESTERN), products);
  const refusals = [
    await failure(write.deleteRecord({ id })),
    await failure(write.deleteVersion({ id, version: "Default", revisions: { "en-US": 1, "ko-KR": 7 } })),
    await failure(write.renameVersion({ id, version: "Default", name: "Other" })),
  ];
  expect(new Set(refusals)).toEqual(
    new Set(["forbidden The editor may not edit every locale that this would change."]),
  );
});

test.each(["translator", "admin"])("to a German %s, hidden things answer as missing ones do", async (role) => {
  const client = await clientFor(role, GERMAN);
  const context = site.as(role, GERMAN);
  const write = writer(context, products);
  const event = await create("/events", { name: "Sale", ...during(4, 6) });
  const id = await addRecord(site, products, { name: "A" });
  const store = (await addRecord(site, stores, { name: "Open" })) + 1;
  const deletion = `/trash/products/${id}?deletedAt=${day(1).toISOString()}`;

  const places = ["Korea", "Default"].flatMap((version) =>
    ["ko-KR", "de-DE"].map((locale) => ({ id, version, locale })),
  );
  const ofRow = ["GET ", "PATCH ", "DELETE ", "GET /draft", "PATCH /draft", "DELETE /draft", "POST /draft/publish"];
  const lines = [
    ...places.flatMap(({ version, locale }) =>
      [...ofRow, "GET /revisions", "POST /restore", "POST /duplicate"].map(
        (line) => `${line.replace(" ", ` /products/${id}/versions/${version}`)}?locale=${locale}&revision=9`,
      ),
    ),
    ...["DELETE ", "POST /offline", "GET /versions", "POST /versions", "PATCH /versions/Default"].map((line) =>
      line.replace(" ", ` /stores/${store}`),
    ),
    `DELETE ${deletion}`,
    `POST ${deletion.replace("?", "/restore?")}`,
  ];
  async function answers() {
    const found = [];
    const ask = async (line, body) => {
      const { status, body: answer } = await client(line, line.startsWith("GET") ? undefined : body);
      found.push(`${line} ${status} ${answer?.detail}`);
    };
    for (const line of lines) await ask(line, { to: 1 });
    await ask("POST /translations/localize/stores", { ids: [store], to: ["de-DE"], dryRun: true });
    await ask(`POST /events/${event}/records/stores`, { ids: [store] });
    for (const place of places.slice(0, 3)) {
      found.push(
        await failure(carryChange(context, resource, { ...place, revision: 9, targets: [] })),
        await failure(confirmTranslation(context, resource, { ...place, field: "name" })),
        await failure(updateManyRows(context, resource, [{ ...place, values: {}, revision: 9 }])),
        await failure(write.createVersion({ id, name: "N", from: place.version, locales: [place.locale] })),
      );
    }
    found.push(
      await failure(write.localize({ id, version: "Korea", locale: "de-DE" })),
      await failure(write.createVersion({ id, name: "N", from: "Korea" })),
      await failure(write.renameVersion({ id, version: "Korea", name: "N" })),
      await failure(write.deleteVersion({ id, version: "Korea", revisions: {} })),
    );
    return found;
  }

  const whileMissing = await answers();
  const hidden = writer(site.at(day(1)), products);
  for (const version of ["Korea", "Default", "Gone"]) await hidden.createRow({ id, version, locale: "ko-KR" });
  await hidden.saveDraft({ id, version: "Korea", locale: "ko-KR", values: { name: "Secret" } });
  await hidden.deleteVersion({ id, version: "Gone" });
  expect(await addRecord(site, stores, { name: "Secret", locale: "ko-KR" })).toBe(store);
  expect(await answers()).toEqual(whileMissing);
});
