// almanac-cms: the engine, which needs no Next. Tables import almanac-cms/schema, which drizzle-kit can load alone.
export { AlmanacError, isAlmanacError } from "./base/errors/almanac-error";
export { sayPlainly as say } from "./base/errors/say";
export type { Page } from "./content/reads/paging";
export { type ItemOf, type Reader, reader, type RowOf, type SortKey } from "./content/reads/reader";
export { type Address, lookUpAddress } from "./features/addresses/look-up";
export { redirectResource } from "./features/addresses/redirects";
export { planCampaign } from "./features/campaigns/plan-campaign";
export { discardDrafts, publishDrafts } from "./features/drafts/publish-drafts";
export { addToEvent } from "./features/events/add-to-event";
export { createEvent } from "./features/events/create-event";
export { deleteEvent } from "./features/events/delete-event";
export { duplicateEvent } from "./features/events/duplicate-event";
export { endEventNow } from "./features/events/end-event";
export { getEvent, listEvents } from "./features/events/read-events";
export { makeEventReady } from "./features/events/ready-event";
export { updateEvent } from "./features/events/update-event";
export { inheritSame } from "./features/inheritance/inherit-same";
export { mergeVersion } from "./features/inheritance/merge-version";
export { EngineError } from "./features/machine-translation/engines/engine-error";
// It adds `image` and `file` to FieldTypeConfigs, which a site sees only if these declarations lead to it.
export type {} from "./features/media/plugin";
export { replaceMedia } from "./features/media/replace";
export { uploadMedia } from "./features/media/upload";
export { fileUrl, rendition } from "./features/media/urls";
export { databaseBackend } from "./features/messages/backends/database";
export { deleteMessage, saveMessage } from "./features/messages/save-message";
export { listChanges } from "./features/planning/changes";
export { fixFindings } from "./features/planning/preflight/fix-findings";
export { preflight } from "./features/planning/preflight/preflight";
export { type ValuesOf, type Writer, writer } from "./features/records/writer";
export { confirmSameTexts } from "./features/translation/confirm-same-texts";
export type { MessageBackend } from "./formats/messages/backends/backend";
export { fileBackend } from "./formats/messages/backends/files";
export { memoryBackend } from "./formats/messages/backends/memory";
export { money, range } from "./formats/messages/format/format-icu";
export { MessageStore } from "./formats/messages/store";
export { defineConfig } from "./host/define-config";
export { item } from "./http/rest/responses";
export { authenticated, publicRead } from "./http/rest/route";
export { systemActor } from "./model/access/context";
export type { Descriptions } from "./model/contracts/description";
export { operation, resourceOperation } from "./model/contracts/operation";
export { scaleAmount } from "./model/fields/decimal/scale-amount";
export type { FieldTypeConfigs } from "./model/fields/field-options";
export { payableStep } from "./model/fields/money/currency";
export { originOf } from "./model/inheritance/merge";
export { type Market, marketOf } from "./model/localization/markets";
export type { TranslationEngine, TranslationRequest } from "./model/plugins/translation-engine";
export { action } from "./model/resources/action";
export { recipe } from "./model/resources/recipe";
export { resource } from "./model/resources/resource";
export type {
  Actor,
  Config,
  Context,
  CustomType,
  Engine,
  Plugin,
  RecordSource,
  Resource,
  SourceQuery,
  SourceRecord,
} from "./model/types";
export type { FileValue, ImageValue } from "./schema/media/value";
