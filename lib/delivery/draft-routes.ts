import type { Context } from "../access/context";
import { conflictingFields, draftOf, type SeenDraft, readableDraft } from "../drafts/draft";
import { missingRelated } from "../drafts/missing-related";
import { discardDrafts, publishDrafts, type PublishDraftsInput } from "../drafts/publish-drafts";
import { listDrafts, type PlacedDraft } from "../drafts/read-drafts";
import { saveDraft } from "../drafts/save-draft";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import type { Resource } from "../resources/resource";
import type { Values } from "../schema/row";
import { parseParameters } from "./query-parameters";
import { readBody } from "./read-body";
import { item, list, noContent } from "./responses";
import { authenticated, type Call, type Handler, type Routes } from "./route";
import { addressedRow, addressOf, withStatuses } from "./row-calls";

function draftItem(context: Context, { draft: whole, resource, row }: Omit<PlacedDraft, "rows">): Values {
  const draft = readableDraft(context, resource, whole);
  const { id, revision, values, updatedBy, updatedAt } = draft;
  return {
    id,
    revision,
    row: { resource: resource.name, id: row.id, version: row.version, locale: row.locale, revision: row.revision },
    values,
    conflicts: conflictingFields(draft, row).map((field) => ({ field, base: draft.base[field], row: row[field] })),
    updatedBy,
    updatedAt,
  };
}

async function addressedDraft(
  resource: Resource,
  call: Call,
): Promise<{ context: Context; placed: PlacedDraft; seen: SeenDraft }> {
  const { context, row, rows } = await addressedRow(resource, call);
  const draft = await draftOf(context.db, resource, row);
  if (!draft) throw new AlmanacError("not-found", say("This row has no draft."));
  return {
    context,
    placed: { draft, resource, row, rows },
    seen: { id: draft.id, revision: parseParameters(call.query).revision },
  };
}

async function publish(context: Context, input: PublishDraftsInput): Promise<Values[]> {
  const rows: Values[] = [];
  for (const { resource, row } of await publishDrafts(context, input)) {
    rows.push({ resource: resource.name, row: (await withStatuses(context, resource, [row]))[0] });
  }
  return rows;
}

/** A row's draft. In a body, `revision` is the row's; in the query, it is the draft's. */
export function draftRoutes(resource: Resource): Routes {
  const path = `${resource.name}/:id/versions/:version/draft`;
  const save: Handler = async (call) => {
    const context = authenticated(call);
    const values = await readBody(call.request);
    const seen =
      parseParameters(call.query).revision === undefined ? undefined : (await addressedDraft(resource, call)).seen;
    const { row, draft } = await saveDraft(context, resource, {
      ...addressOf(resource, call),
      values,
      revision: values.revision as number | undefined,
      draft: seen,
    });
    return draft ? item(draftItem(context, { draft, resource, row })) : noContent();
  };
  return {
    [path]: {
      GET: async (call) => {
        const { context, placed } = await addressedDraft(resource, call);
        return item({ ...draftItem(context, placed), missingRelated: await missingRelated(context, [placed]) });
      },
      PATCH: save,
      DELETE: async (call) => {
        const { context, seen } = await addressedDraft(resource, call);
        await discardDrafts(context, { drafts: [seen] });
        return noContent();
      },
    },
    [`${path}/publish`]: {
      POST: async (call) => {
        const { context, seen } = await addressedDraft(resource, call);
        const { includeRelated } = await readBody(call.request, { optional: true });
        return item((await publish(context, { drafts: [seen], includeRelated } as PublishDraftsInput))[0]?.row);
      },
    },
  };
}

/** The operations check the shape of these bodies; the casts only hand them on. */
export const draftListRoutes: Routes = {
  drafts: {
    GET: async (call) => {
      const context = authenticated(call);
      const page = await listDrafts(context, parseParameters(call.query));
      return list({ ...page, items: page.items.map((placed) => draftItem(context, placed)) });
    },
  },
  "drafts/publish": {
    POST: async (call) => {
      const context = authenticated(call);
      const { drafts, includeRelated } = await readBody(call.request);
      return item(await publish(context, { drafts, includeRelated } as PublishDraftsInput));
    },
  },
  "drafts/discard": {
    POST: async (call) => {
      const context = authenticated(call);
      await discardDrafts(context, { drafts: (await readBody(call.request)).drafts as SeenDraft[] });
      return noContent();
    },
  },
};
