// Each way to read, for users from whom a field, a resource or a locale is hidden.
import { beforeAll, expect, test } from "vitest";
import { createEvent, preflight, writer } from "../../lib";
import { calendarView } from "../../lib/admin/calendar-view";
import { compareView } from "../../lib/admin/compare-view";
import { dashboardView } from "../../lib/admin/dashboard-view";
import { differencesView } from "../../lib/admin/differences-view";
import { draftView } from "../../lib/admin/draft-view";
import { eventView } from "../../lib/admin/event-view";
import { formView } from "../../lib/admin/form-view";
import { historyView } from "../../lib/admin/history-view";
import { listView } from "../../lib/admin/list-view";
import { currentRow } from "../../lib/admin/save-row";
import { listDrafts } from "../../lib/content/drafts/read-drafts";
import { listActivity } from "../../lib/content/history/activity";
import { listHeadlines } from "../../lib/content/reads/headlines";
import { listState } from "../../lib/features/lists/list-state";
import { listTrash } from "../../lib/features/trash/deletions";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { exportXliff } from "../../lib/features/xliff/export-xliff";
import { createApi } from "../../lib/http/rest/api";
import { canPreview, canSharePreviews } from "../../lib/model/access/seen";
import { requireResource } from "../../lib/model/config/find-resource";
import { clientOf, problem } from "../support/api";
import { addRecord, invalid } from "../support/records";
import { day, during, openSite } from "../support/site";
import { makers, pages, products, testConfig } from "../support/tables";

const site = await openSite(testConfig, { keepRows: true });
const resource = requireResource(site.config, "products");
const pricer = site.as("pricer");
const german = site.as("editor", { viewLocales: ["de-CH"] });
let id, eventId, pageId;

/** Secrets say where they are hidden: in a field, in a resource, or in a locale. */
beforeAll(async () => {
  eventId = (await createEvent(site, { name: "Sale", ...during(1, 2) })).id;
  const maker = await addRecord(site, makers, { name: "SECRET-resource", ...during(3) });
  const sale = { version: "Sale", eventId };
  id = await addRecord(
    site,
    products,
    { name: "Kettle", code: "SECRET-field", maker },
    { locale: "de-DE" },
    { ...sale, code: "SECRET-field 2" },
    { locale: "ko-KR", name: "SECRET-locale", ...during(5) },
    { ...sale, locale: "ko-KR", name: "SECRET-locale 2", publishReady: false },
  );
  const write = writer(site, products);
  await write.saveDraft({ id, values: { code: "SECRET-field 3", price: "1" } });
  await write.saveDraft({ id, locale: "ko-KR", values: { name: "SECRET-locale 3" } });
  await writer(site, makers).saveDraft({ id: maker, values: { name: "SECRET-resource 2" } });
  await writer(site, makers).deleteRecord({ id: await addRecord(site, makers, { name: "SECRET-resource 3" }) });
  await write.createRow({ id, version: "Gone", locale: "ko-KR", values: { name: "SECRET-locale 4" } });
  await write.deleteVersion({ id, version: "Gone" });
  pageId = await addRecord(site, pages, { name: "About", note: "SECRET-field 4" });
});

async function apiAs({ actor: { role, viewLocales } }) {
  const token = await createApiToken(site.system, { name: "Script", role, viewLocales });
  return clientOf(createApi(site), () => token);
}
const get = (path) => async (as, locale) =>
  (await (await apiAs(as))(`GET ${path()}${path().includes("?") ? "&" : "?"}locale=${locale}`)).body;
const later = day(6).toISOString();

const READS = {
  list: (as, locale) => listHeadlines(as, resource, { locale }),
  "list of makers": (as, locale) => {
    const all = requireResource(site.config, "makers");
    return listView(as, all, listState(as, all, { locale }));
  },
  form: (as, locale) => formView(as, resource, { id, version: "Default", locale }),
  conflict: (as, locale) => currentRow(as, resource, { id, locale }, true),
  compare: (as, locale) => compareView(as, resource, { id, locale }),
  history: (as, locale) => historyView(as, resource, { id, locale }, 1),
  differences: (as, locale) => differencesView(as, { locale, to: day(locale === "ko-KR" ? 6 : 1).toISOString() }),
  drafts: async (as) => Promise.all((await listDrafts(as)).items.map((placed) => draftView(as, placed))),
  "event's table": (as) => eventView(as, eventId, { field: "code", page: 1 }),
  "event's table of names": (as) => eventView(as, eventId, { field: "name", page: 1 }),
  "event and preflight": async (as) => [await eventView(as, eventId, { page: 1 }), await preflight(as)],
  calendar: (as, locale) =>
    Promise.all([{ view: "timeline" }, { day: "2031-05-15", locale }].map((query) => calendarView(as, query))),
  dashboard: (as) => dashboardView(as),
  activity: (as) => listActivity(as),
  trash: (as) => listTrash(as),
  export: (as, locale) => exportXliff(as, { locale: locale === "ko-KR" ? locale : "de-CH" }),
  "REST's rows": get(() => `/products/${id}/versions`),
  "REST's revisions": get(() => `/products/${id}/versions/Default/revisions`),
  "REST's draft": get(() => `/products/${id}/versions/Default/draft`),
  "REST's drafts": get(() => "/drafts"),
  "REST's other instant": get(() => `/products/${id}?at=${later}&include=maker`),
  "REST's drafted list": get(() => "/products?includeDrafts=true&ignoreReady=true"),
  "REST's makers": get(() => `/makers?at=${later}`),
  "REST's changes": get(() => `/changes?to=${later}`),
  "REST's event": get(() => `/events/${eventId}/records/products`),
};

test.each(Object.entries(READS))("the %s shows nothing that is hidden from its reader", async (_name, read) => {
  async function secretsFor(context) {
    const refusal = (error) => (/forbidden|not-found/.test(error.code) ? error.message : Promise.reject(error));
    const answers = await Promise.all(
      ["en-US", "ko-KR"].map(async (locale) => read(context, locale)).map((answer) => answer.catch(refusal)),
    );
    return JSON.stringify(answers).match(/SECRET-\w+/g) ?? [];
  }
  expect(await secretsFor(site)).not.toEqual([]);
  expect((await secretsFor(pricer)).filter((secret) => secret !== "SECRET-locale")).toEqual([]);
  expect(await secretsFor(german)).not.toContain("SECRET-locale");
});

test("a field that may not be read cannot be filtered, sorted or searched by", async () => {
  const [asPricer, asAdmin, visitor] = [
    await apiAs(pricer),
    await apiAs(site),
    clientOf(createApi(site), () => undefined),
  ];
  for (const client of [asPricer, visitor]) {
    expect(await client("GET /pages?filter[note]=x")).toMatchObject(problem(422, "filter[note]"));
    expect(await client("GET /pages?sort=note")).toMatchObject(problem(422, "sort"));
    expect((await client("GET /pages?q=secret")).data).toEqual([]);
    expect((await client(`GET /pages/${pageId}`)).data).not.toHaveProperty("note");
  }
  expect((await asAdmin("GET /pages?q=secret&sort=note")).data).toMatchObject([{ note: "SECRET-field 4" }]);

  const inAdmin = requireResource(site.config, "pages");
  await expect(listHeadlines(pricer, inAdmin, { orderBy: "note" })).rejects.toMatchObject(invalid("sort"));
  expect((await listHeadlines(pricer, inAdmin, { search: "secret" })).items).toEqual([]);
});

test("previews are for those who see all that the site could show", () => {
  expect(
    [site.as("viewer"), pricer, german].map((context) =>
      ["de-DE", "ko-KR"].map((locale) => canPreview(context, locale)),
    ),
  ).toEqual([
    [true, true],
    [false, false],
    [true, false],
  ]);
  expect([site.as("editor"), site.as("writer"), pricer, german].map(canSharePreviews)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
