// What lists and the searches ask of the server.
import { z } from "zod";
import { AlmanacError } from "../base/errors/almanac-error";
import { say } from "../base/errors/say";
import { headlineIds, listHeadlines } from "../content/reads/headlines";
import { selectedRecords } from "../content/reads/record-rows";
import { takeOffline } from "../content/writes/take-offline";
import { updateManyRows } from "../content/writes/update-many-rows";
import { MAX_SELECTION } from "../features/actions/run-action";
import { listSelection, listState } from "../features/lists/list-state";
import { seenResource } from "../model/access/seen";
import { resourceOfTable } from "../model/config/find-resource";
import { operation, resourceOperation } from "../model/contracts/operation";
import { byId, count, LOCALE, REVISION, rowAddress, text, values, view } from "../model/contracts/schemas";
import { titleOf } from "../model/resources/fields-of";
import { idSchema } from "../model/resources/value-schemas";
import { countLiveTargets } from "./live-changes";
import { linkTargets, searchEverything } from "./search-view";

const search = z.object({ search: text, ...LOCALE });

export const listOperations = [
  resourceOperation({
    id: "list.matchingIds",
    summary: "List the ids of all the records that a list's address finds",
    onlyReads: true,
    input: z.object({ query: z.record(text, text) }),
    output: z.array(idSchema),
    async run(context, whole, { query }) {
      const resource = seenResource(context, whole);
      const selection = listSelection(context, resource, listState(context, resource, query));
      const ids = await headlineIds(context, resource, selection, MAX_SELECTION + 1);
      if (ids.length <= MAX_SELECTION) return ids;
      throw new AlmanacError("too-large", say("At most {max} records can be chosen at once.", { max: MAX_SELECTION }));
    },
  }),
  resourceOperation({
    id: "list.liveTargets",
    summary: "Count the live rows that an action would be given",
    onlyReads: true,
    input: rowAddress.omit({ id: true }).extend({ ids: z.array(idSchema).max(MAX_SELECTION) }),
    output: count,
    run: countLiveTargets,
  }),
  resourceOperation({
    id: "list.takeOffline",
    summary: "Take records offline",
    input: selectedRecords,
    output: count,
    run: takeOffline,
  }),
  resourceOperation({
    id: "list.updateRows",
    summary: "Change several rows",
    input: z.object({ changes: z.array(rowAddress.extend({ values: values(), ...REVISION })) }),
    output: count,
    run: async (context, resource, { changes }) => (await updateManyRows(context, resource, changes)).length,
  }),
  operation({
    id: "search.everything",
    summary: "Search all resources",
    onlyReads: true,
    input: search,
    output: view,
    run: (context, input) => searchEverything(context, input.search, input.locale),
  }),
  operation({
    id: "search.linkTargets",
    summary: "Search the records that a link can lead to",
    onlyReads: true,
    input: search.extend({ linked: byId.extend({ resource: text }).optional() }),
    output: view,
    run: linkTargets,
  }),
  operation({
    id: "search.choices",
    summary: "Search the choices for a relation",
    onlyReads: true,
    input: search.extend({ table: text }),
    output: z.array(byId.extend({ title: text })),
    async run(context, { table, ...query }) {
      const resource = resourceOfTable(context.config, table);
      const { items } = await listHeadlines(context, resource, { ...query, orderBy: resource.titleField, limit: 20 });
      return items.map((row) => ({ id: row.id, title: titleOf(resource, row) }));
    },
  }),
];
