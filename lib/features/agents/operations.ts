// What an agent needs in a smaller form than REST or the admin has it. Only its tools offer these.
import { z } from "zod";
import { listHeadlines } from "../../content/reads/headlines";
import { mapPage, pagingInput } from "../../content/reads/paging";
import { parseFilters } from "../../content/reads/parse-filters";
import { listRows } from "../../content/reads/read";
import { createVersion } from "../../content/writes/create-version";
import { requireViewLocale } from "../../model/access/locale-rights";
import { seenResource, seenResources } from "../../model/access/seen";
import { requireResource } from "../../model/config/find-resource";
import { operation, resourceOperation } from "../../model/contracts/operation";
import {
  byId,
  INHERIT,
  isStored,
  LOCALE,
  locale,
  resourceName,
  rowAddress,
  text,
  values,
  view,
} from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { unrivalledStatus } from "../../model/publishing/status";
import { titleOf } from "../../model/resources/fields-of";
import { textSchema } from "../../model/resources/value-schemas";
import { resolveMessageLocale } from "../messages/message-rights";
import { MESSAGE_FILTERS } from "../messages/workbench/filters";
import { listMessages } from "../messages/workbench/list-messages";
import { previewSchema } from "../preview/preview";
import { brief } from "./brief";
import { describeResource, describeSite } from "./describe";
import { editRow, inspectRow, placeOf, publishRow, seenRow, shownFields } from "./rows";

const fields = z.array(text).max(50).optional();
const MAX_FOUND = 50;
const smallPage = pagingInput.extend({ limit: z.int().min(1).max(MAX_FOUND).default(20) });
const ONLY_TOOL = { admin: false, output: view } as const;

export const agentOperations = [
  operation({
    ...ONLY_TOOL,
    id: "agents.describe",
    summary: "Describe the site",
    description:
      "Call this first. It gives the time, the locales and the resources. With `resource`, it gives that one's fields and recipes.",
    onlyReads: true,
    right: "read",
    input: z.object({ resource: resourceName().optional(), page: pagingInput.shape.page }),
    run: async (context, { resource, page }) =>
      resource
        ? describeResource(context, requireResource({ resources: seenResources(context) }, resource))
        : describeSite(context, { page }),
  }),
  resourceOperation({
    ...ONLY_TOOL,
    id: "agents.search",
    summary: "Search records",
    description: "Lists records, published or not, each by the row that stands for it in the locale.",
    onlyReads: true,
    right: "read",
    input: smallPage.extend({
      q: textSchema(200).optional().describe("Text in the title or another searched field."),
      ...LOCALE,
      filter: values()
        .optional()
        .describe(
          'By field: a value, or conditions such as `{"price": {"gte": 10}}`. The operators are eq, ne, gt, gte, lt, lte, in and contains.',
        ),
      sort: text.optional().describe("A field, with a minus before it to descend."),
      fields: fields.describe("Fields to give besides the title, in brief. `inspect` gives them whole."),
    }),
    async run(context, given, { q, filter = {}, sort, fields: asked, ...rest }) {
      const resource = seenResource(context, given);
      const conditions = Object.entries(filter).flatMap(([name, value]) =>
        Object.entries(value?.constructor === Object ? value : { eq: value }).map(
          ([operator, operand]) => [`filter[${name}][${operator}]`, String(operand ?? "")] as const,
        ),
      );
      const where = parseFilters(resource, conditions, context.config.timeZone);
      const page = await listHeadlines(context, resource, {
        ...rest,
        search: q,
        where,
        orderBy: sort ?? resource.titleField,
      });
      return mapPage(page, (row) => ({
        ...{ id: row.id, title: titleOf(resource, row), version: row.version, locale: row.locale },
        status: unrivalledStatus(row, context.now().getTime()),
        values: asked && brief(shownFields(resource, row, asked), 160),
      }));
    },
  }),
  resourceOperation({
    ...ONLY_TOOL,
    id: "agents.read",
    summary: "Read a record at an instant",
    description: "Gives what a market's visitors get, now or at any other instant. Use it to check a plan.",
    onlyReads: true,
    right: "read",
    input: byId.extend({ ...LOCALE, ...previewSchema.shape, fields: fields.describe("Only these, and uncut.") }),
    async run(context, given, { id, fields: asked, ...viewpoint }) {
      const resource = seenResource(context, given);
      requireViewLocale(context, resolveLocale(context.config, viewpoint.locale));
      const [row] = (await listRows(context, resource, { ...viewpoint, where: { id }, limit: 1 })).items;
      if (!row)
        return {
          id,
          isLive: false,
          why: "Nothing is live under this id then. `inspect` shows its rows, if it exists.",
        };
      return {
        id,
        isLive: true,
        version: row.version,
        locale: row.locale,
        values: shownFields({ ...resource, publishingFields: [] }, row, asked),
      };
    },
  }),
  resourceOperation({
    ...ONLY_TOOL,
    id: "agents.inspect",
    summary: "Get a row for editing",
    description:
      "Gives one version in one locale, with its draft laid over it and the revisions that an edit needs. It lists the record's other rows.",
    onlyReads: true,
    right: "read",
    input: rowAddress.extend({
      fields: fields.describe("Only these fields, or paths such as `blocks.k3x9.heading`, and uncut."),
    }),
    run: inspectRow,
  }),
  resourceOperation({
    ...ONLY_TOOL,
    id: "agents.edit",
    summary: "Change fields",
    description:
      "Changes only the fields that are sent. On a row that is ready, they go into its draft, and visitors see no change.",
    right: "edit",
    input: seenRow.extend({
      values: values().describe("By field, or by a path such as `blocks.k3x9.heading`. `describe` gives the fields."),
    }),
    run: editRow,
  }),
  resourceOperation({
    ...ONLY_TOOL,
    id: "agents.createVersion",
    summary: "Add a version",
    description: "Copies a version of a record under a new name. The copy is not ready.",
    resources: ({ traits }) => traits.version,
    right: "edit",
    input: byId.extend({ name: text, from: text.optional().describe("The version to copy."), ...INHERIT }),
    async run(context, resource, input) {
      const rows = await createVersion(context, resource, input);
      return { rows: rows.map((row) => placeOf(context, row, rows)) };
    },
  }),
  resourceOperation({
    ...ONLY_TOOL,
    id: "agents.publish",
    summary: "Publish a row",
    description: "Applies its draft and makes it ready. It keeps to its dates.",
    resources: isStored,
    right: "publish",
    input: seenRow,
    run: publishRow,
  }),
  operation({
    ...ONLY_TOOL,
    id: "agents.searchMessages",
    summary: "Search messages",
    description:
      "Lists the site's interface texts in one locale, each with its source and any draft. A message whose key is `q` is not cut.",
    onlyReads: true,
    right: "edit-messages",
    input: z.object({
      locale,
      q: textSchema(200).optional(),
      filter: z.enum(MESSAGE_FILTERS).optional(),
      page: pagingInput.shape.page,
    }),
    async run(context, { page, ...query }) {
      requireViewLocale(context, resolveMessageLocale(context.config, query.locale));
      const { items, drafts, hasNext, total } = await listMessages(context, { ...query, page: String(page ?? 1) });
      const lines = items.map(({ key, source, value }) => {
        const draft = drafts.find((one) => one.key === key && !one.eventId);
        const line = { key, source, value, draft: draft && { value: draft.value, revision: draft.revision } };
        return key === query.q ? line : brief(line);
      });
      return { items: lines, page: page ?? 1, hasNext, total };
    },
  }),
];
