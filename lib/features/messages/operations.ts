import { z } from "zod";
import { parseLocale } from "../../base/locale/parse-locale";
import { pagingInput } from "../../content/reads/paging";
import { requireCatalogFormat } from "../../formats/catalogs/catalog-file";
import { readCatalog } from "../../formats/catalogs/read-catalog";
import { ADMIN_SOURCE_LOCALE } from "../../formats/messages/scopes";
import { choice } from "../../model/contracts/json-schema";
import { operation } from "../../model/contracts/operation";
import { byId, count, file, flag, pageOf, text, view } from "../../model/contracts/schemas";
import { described } from "../../model/contracts/to-json-schema";
import { idSchema } from "../../model/resources/value-schemas";
import { pageViewSchema } from "../preview/reach";
import { errorRephraser } from "./admin-words";
import type { MessageDraft } from "./drafts/read-drafts";
import { discardMessageDraft, draftSchema, saveMessageDraft } from "./drafts/save-draft";
import { listEventTexts } from "./events/list-event-texts";
import { messageLocales } from "./message-rights";
import { forgetMissingKey } from "./missing-keys";
import { addressSchema, deleteMessage, saveMessage, valueSchema } from "./save-message";
import { siteMessages } from "./site-messages";
import { importMessages, optionsSchema, translateReport } from "./transfer/import-messages";
import { messageDetails } from "./workbench/message-details";

export const messageLocale = described(text, ({ config }) => choice(messageLocales(config)));
export const message = z.object({ locale: text, key: text, value: text.describe("ICU MessageFormat.") });

const address = addressSchema.extend({
  locale: messageLocale,
  draft: idSchema.nullish().describe("The revision of the message's draft, if the edit began from that."),
});
const place = address.omit({ previous: true });
const draft = message.extend({
  ...{ value: text.nullable(), eventId: idSchema.nullable(), isMachine: flag },
  ...{ revision: idSchema, updatedBy: text, updatedAt: z.date() },
});

const draftItem = (stored: MessageDraft): z.output<typeof draft> => draft.parse(stored);

const note = z.object({ message: text, locale: text.optional(), key: text.optional(), line: count.optional() });
const line = z.object({ locale: text, key: text, text, current: text, line: count.optional() });
const report = z.object({
  ...{ added: z.array(line), changed: z.array(line), notes: z.array(note) },
  conflicts: z.array(line.extend({ editedBy: text })),
  refused: z.array(line.extend({ reason: text })),
  ...{ unchanged: count, written: count, revision: count },
});

export const messageOperations = [
  operation({
    id: "messages.import",
    http: "POST messages",
    summary: "Import messages",
    right: "edit-messages",
    input: z.object({
      messages: z.array(message),
      revision: count.optional().describe("The export's. Messages that have been edited since are conflicts."),
      ...optionsSchema.shape,
    }),
    maxBytes: 20 * 1024 * 1024,
    output: report,
    async run(context, { messages, revision, ...options }) {
      const entries = messages
        .filter(({ value }) => value.trim())
        .map(({ locale, key, value }) => ({ locale: parseLocale(locale) ?? locale, key, text: value }));
      return translateReport(await importMessages(context, { entries, notes: [], revision }, options));
    },
  }),
  operation({
    id: "messages.importFile",
    summary: "Import a catalog",
    right: "edit-messages",
    input: optionsSchema.extend({ file, name: text, locale: text.optional(), from: text.optional() }),
    output: report,
    async run(context, { file, name, locale, from, ...options }) {
      const catalog = await readCatalog(
        { path: name, bytes: Buffer.from(await file.arrayBuffer()) },
        { locale, from: from ? requireCatalogFormat(from) : undefined },
      );
      const rephrase = errorRephraser(
        (await siteMessages(context)).store,
        context.wording?.language ?? ADMIN_SOURCE_LOCALE,
      );
      return translateReport(await importMessages(context, catalog, options), rephrase);
    },
  }),
  operation({
    id: "messages.save",
    http: "PUT messages/:locale/:key",
    summary: "Save a message",
    admin: true,
    right: "edit-messages",
    input: address.extend(valueSchema.shape),
    output: message.extend({ eventId: idSchema.nullish(), publishReady: flag.optional() }),
    run: saveMessage,
  }),
  operation({
    id: "messages.delete",
    http: "DELETE messages/:locale/:key",
    summary: "Remove an override",
    description: "Brings back the text of the site's files. With `eventId`, deletes the text for that event.",
    admin: true,
    input: address,
    body: ["previous"],
    run: deleteMessage,
  }),
  operation({
    id: "messages.saveDraft",
    http: "PUT messages/:locale/:key/draft",
    summary: "Save a message as a draft",
    description: "Visitors go on getting the present text, until a review of the draft is approved.",
    admin: true,
    right: "edit-messages",
    input: place.extend(draftSchema.shape),
    output: draft,
    run: async (context, input) => draftItem(await saveMessageDraft(context, input)),
  }),
  operation({
    id: "messages.discardDraft",
    http: "DELETE messages/:locale/:key/draft",
    summary: "Discard a message's draft",
    admin: true,
    right: "edit-messages",
    input: place,
    run: discardMessageDraft,
  }),
  operation({
    id: "messages.listForEvent",
    http: "GET events/:id/messages",
    summary: "List an event's texts",
    admin: true,
    input: byId.extend(pagingInput.shape),
    output: pageOf(message.extend({ eventId: idSchema, publishReady: flag })),
    run: listEventTexts,
  }),
  operation({
    id: "messages.details",
    summary: "Get a message with its source and history",
    onlyReads: true,
    input: message.omit({ value: true }).extend({
      eventId: idSchema.nullish(),
      onPage: pageViewSchema.optional(),
    }),
    output: view,
    run: messageDetails,
  }),
  operation({
    id: "messages.forgetMissing",
    summary: "Forget a key that was asked for",
    input: z.object({ key: text }),
    run: (context, { key }) => forgetMissingKey(context, key),
  }),
];
