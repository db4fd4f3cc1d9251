import { EXPORT_FORMATS } from "../../catalogs/export-formats";
import type { Config } from "../../config/config";
import { messageLocales } from "../../messages/message-rights";
import { EXPORT_SCOPES } from "../../messages/transfer/export-messages";
import type { Descriptions } from "../description";
import {
  anyOf,
  choice,
  COUNT,
  FLAG,
  itemOf,
  type JsonSchema,
  listOf,
  mapOf,
  noted,
  object,
  type Schemas,
  TEXT,
} from "../json-schema";
import { DRY_RUN } from "../parameters";

const ADDRESS = { locale: TEXT, key: TEXT };
const MESSAGE = { ...ADDRESS, value: noted(TEXT, "ICU MessageFormat.") };
const PREVIOUS = { previous: noted(TEXT, "The text as it was read. If it has changed since, the answer is 409.") };

const lines = (more: Schemas = {}): JsonSchema =>
  listOf(object({ ...ADDRESS, text: TEXT, current: TEXT, ...more }, { line: COUNT }));

const SITE_TEXTS = object({
  revision: COUNT,
  messages: listOf(object(MESSAGE, { fileText: TEXT, history: listOf(TEXT) })),
});

const IMPORT = object(
  { messages: listOf(object(MESSAGE)) },
  {
    revision: noted(COUNT, "The export's. Messages that have been edited since are conflicts."),
    overwrite: noted(
      anyOf(FLAG, listOf(object(ADDRESS))),
      "The conflicts that the import wins: all, none, or those listed.",
    ),
    seen: noted(COUNT, "The `revision` of a dry run's report. An edit since then stops the import."),
    ...DRY_RUN,
  },
);

const IMPORT_REPORT = object({
  ...{ added: lines(), changed: lines(), conflicts: lines({ editedBy: TEXT }), refused: lines({ reason: TEXT }) },
  notes: listOf(object({ message: TEXT }, { ...ADDRESS, line: COUNT })),
  ...{ unchanged: COUNT, written: COUNT, revision: COUNT },
});

export function describeMessages(config: Config): Descriptions {
  const locale = choice(messageLocales(config));
  return {
    messages: {
      GET: {
        id: "messages.export",
        summary: "Export messages",
        description: "Every locale's own texts. With `format`, they come as a file.",
        query: {
          format: choice(Object.keys(EXPORT_FORMATS)),
          locale: noted(listOf(locale), "With `format`. The default is all."),
          scope: noted(choice(EXPORT_SCOPES), "With `format`. The default is all."),
        },
        answers: { 200: anyOf(itemOf(SITE_TEXTS), noted(mapOf({}), "With `format=json`: the catalog.")) },
        givesFile: Object.values(EXPORT_FORMATS).map(({ mimeType }) => mimeType),
      },
      POST: {
        id: "messages.import",
        summary: "Import messages",
        body: IMPORT,
        answers: { 200: itemOf(IMPORT_REPORT) },
      },
    },
    "messages/:locale": {
      GET: {
        id: "messages.catalog",
        summary: "Get a catalog",
        description: "Flat, from key to ICU text, with fallbacks applied.",
        path: { locale },
        query: { scope: noted(TEXT, "Only the keys under this one. The default is all of the site's.") },
        answers: { 200: itemOf(mapOf(TEXT)) },
      },
    },
    "messages/:locale/:key": {
      PUT: {
        id: "messages.save",
        summary: "Save a message",
        path: { locale },
        body: object({ value: MESSAGE.value }, PREVIOUS),
        answers: { 200: itemOf(object(MESSAGE)) },
      },
      DELETE: {
        id: "messages.delete",
        summary: "Remove an override",
        description: "Brings back the text of the site's files.",
        path: { locale },
        body: object({}, PREVIOUS),
        isBodyOptional: true,
        answers: { 204: null },
      },
    },
  };
}
