// What a row owns, what it has replaced and where a field is from must tell nothing of a hidden field or locale.
import { beforeAll, expect, test } from "vitest";
import { defineConfig, preflight, resource, writer } from "../../lib";
import { compareView } from "../../lib/admin/compare-view";
import { differencesView } from "../../lib/admin/differences-view";
import { draftView } from "../../lib/admin/draft-view";
import { formView } from "../../lib/admin/form-view";
import { historyView } from "../../lib/admin/history-view";
import { listView } from "../../lib/admin/list-view";
import { currentRow } from "../../lib/admin/save-row";
import { listDrafts } from "../../lib/content/drafts/read-drafts";
import { listActivity } from "../../lib/content/history/activity";
import { runImport } from "../../lib/features/import/import-table";
import { listState } from "../../lib/features/lists/list-state";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { clientOf } from "../support/api";
import { addRecord } from "../support/records";
import { day, openSite } from "../support/site";
import { kits } from "../support/tables";

const config = defineConfig({
  name: "Kits",
  locales: ["en-US", "de-DE", "ko-KR"],
  resources: [resource(kits, { fields: { slug: { private: true }, parts: { private: true } } })],
  roles: {
    namer: {
      actions: ["read", "edit", "publish", "delete"],
      resources: { kits: { hidden: ["slug", "parts"], editable: ["name"] } },
    },
  },
});
const site = await openSite(config, { keepRows: true });
const [kit] = config.resources;
const write = writer(site, kits);
const namer = site.as("namer", { viewLocales: ["de-DE"] });
const place = { version: "Sale", locale: "de-DE" };
let id;

beforeAll(async () => {
  const partial = { ownFields: [], version: "Sale" };
  id = await addRecord(
    site,
    kits,
    { name: "Kit", slug: "SECRET 1", parts: [{ label: "SECRET 2" }] },
    { ...partial, slug: "SECRET 3" },
    { ...partial, locale: "de-DE", name: "Satz", colours: ["red"], parts: [{ label: "SECRET 4" }] },
    { ...partial, locale: "ko-KR", name: "SECRET 5" },
  );
  await write.saveDraft({ id, ...place, values: { name: "Bausatz", ownFields: ["name", "colours", "slug"] } });
});

async function apiAs({ actor: { role, viewLocales } }) {
  const token = await createApiToken(site.system, { name: "Script", role, viewLocales });
  return clientOf(createApi(site), () => token);
}
const rest = (line, body?) => async (as) => (await (await apiAs(as))(line.replace(":id", id), body)).body;
const ROW = "/kits/:id/versions/Sale";

const ASKED = {
  // Its `columns` are the configuration's names, and say nothing of any row.
  list: async (as) => ({ ...(await listView(as, kit, listState(as, kit, { locale: "de-DE" }))), columns: undefined }),
  form: (as) => formView(as, kit, { id, ...place }),
  conflict: (as) => currentRow(as, kit, { id, ...place }, true),
  comparison: (as) => compareView(as, kit, { id, locale: "de-DE" }),
  history: (as) => historyView(as, kit, { id, ...place }, 1),
  differences: (as) => differencesView(as, { locale: "de-DE", to: day(1).toISOString() }),
  drafts: async (as) => Promise.all((await listDrafts(as)).items.map((placed) => draftView(as, placed))),
  activity: (as) => listActivity(as),
  preflight: (as) => preflight(as),
  "REST's record": rest("GET /kits/:id?locale=de-DE"),
  "REST's preview": rest("GET /kits?locale=de-DE&includeDrafts=true"),
  "REST's rows": rest("GET /kits/:id/versions"),
  "REST's revisions": rest(`GET ${ROW}/revisions?locale=de-DE`),
  "REST's draft": rest(`GET ${ROW}/draft?locale=de-DE`),
  "REST's drafts": rest("GET /drafts"),
  "REST's write": rest(`PATCH ${ROW}?locale=de-DE`, { name: "Satz" }),
  "REST's refusal of a list": rest(`PATCH ${ROW}?locale=de-DE`, { ownFields: ["nothing"] }),
  export: rest("GET /kits/records/export?locale=de-DE"),
  "dry run": (as) => {
    const file = Buffer.from(`id,version,locale,ownFields\n${id},Sale,de-DE,colours`);
    return runImport(as, kit, file, { key: "id", dryRun: true });
  },
};
/** The words of a diff are called "parts" too. */
const HIDDEN = /SECRET|\bslug\b|"parts"(?!:\[\{"(kind|type|text))|; parts|ko-KR/;

test.each(Object.entries(ASKED))("the %s names no hidden field, value or locale", async (_name, ask) => {
  const answer = JSON.stringify(await ask(namer));
  expect(answer).not.toMatch(/"status":(40[0134]|5\d\d)/);
  expect(answer).not.toMatch(HIDDEN);
});

test("an admin is told all of that, and a visitor nothing of a private field", async () => {
  expect((await ASKED["REST's rows"](site)).data[2].ownFields).toContain("parts");
  expect((await ASKED["REST's record"](site)).data.fieldLocales).toEqual({ slug: "en-US", "parts.1.note": "en-US" });
  const { body } = await clientOf(createApi(site), () => undefined)(`GET /kits/${id}?locale=de-DE`);
  expect([body.data.name, JSON.stringify(body).match(HIDDEN)]).toEqual(["Satz", null]);
});

test("a list cannot move a field that is read-only, and leaves those that are hidden as they are", async () => {
  const send = (list) =>
    runImport(namer, kit, Buffer.from(`id,version,locale,ownFields\n${id},Sale,de-DE,${list}`), { key: "id" });
  expect((await send("name")).problems[0].message).toBe("You may not change colours.");
  expect((await send("colours")).changed).toBe(1);
  expect((await write.rows(id))[2].ownFields).toEqual(["colours", "parts"]);
});
