import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { draftLayers } from "../../features/messages/drafts/draft-layers";
import { messagesInForce, type MessageModes } from "../../features/messages/events/in-force";
import { resolveMessageLocale } from "../../features/messages/message-rights";
import { message, messageLocale } from "../../features/messages/operations";
import { siteMessages } from "../../features/messages/site-messages";
import { EXPORT_SCOPES, exportMessages } from "../../features/messages/transfer/export-messages";
import { siteTexts } from "../../features/messages/transfer/site-texts";
import { pseudoMessage } from "../../features/preview/pseudo-locale";
import { EXPORT_FORMATS } from "../../formats/catalogs/export-formats";
import { isAdminKey, isInScope } from "../../formats/messages/scopes";
import { requireRight } from "../../model/access/context";
import { requireViewLocale } from "../../model/access/locale-rights";
import { MESSAGES } from "../../model/cache/reads";
import { count, text } from "../../model/contracts/schemas";
import { jsonSchemaOf } from "../../model/contracts/to-json-schema";
import type { Context, ReadCall } from "../../model/types";
import { PREVIEWS } from "./live-reads";
import { previewModes } from "./previewing";
import { queryReader } from "./query-parameters";
import { item } from "./responses";
import { authenticated, type OwnRoute } from "./route";

/** The admin's download is this too, with a session in place of a token. */
export async function messagesDownload(context: Context, query: URLSearchParams): Promise<Response> {
  const { name, mimeType, bytes } = await exportMessages(context, {
    format: query.get("format") ?? "",
    locales: query.get("locale") ? query.get("locale")?.split(",") : undefined,
    scope: query.get("scope") ?? undefined,
  });
  const headers = {
    "content-type": mimeType,
    "content-disposition": `attachment; filename="${name}"`,
    "cache-control": "no-store",
  };
  return new Response(Buffer.from(bytes), { headers });
}

const WITH_FORMAT = "With `format`. The default is all.";
const siteText = message.extend({ fileText: text.optional(), history: z.array(text).optional() });
const exported = z.union([
  z.object({ data: z.object({ revision: count, messages: z.array(siteText) }) }),
  z.record(text, z.unknown()).describe("With `format=json`: the catalog."),
]);

const modesSchema = z.object({ at: PREVIEWS.at, ignoreReady: PREVIEWS.ignoreReady });
const modesFromQuery = queryReader(modesSchema);

async function readModes(call: ReadCall, locale: string): Promise<MessageModes & { isPseudo?: boolean }> {
  if (!Object.keys(modesSchema.shape).some((name) => call.query.getAll(name).some(Boolean))) {
    // The admin's own languages need not be locales of the site.
    const shown = call.engine.config.locales.includes(locale) ? previewModes(call, locale) : undefined;
    return { ...shown, drafts: shown?.includeDrafts ? await draftLayers(call.engine) : [] };
  }
  const context = authenticated(call);
  requireRight(context, "read");
  requireViewLocale(context, locale);
  return parseInput(modesSchema, modesFromQuery(call.query));
}

export const messageRoutes: OwnRoute[] = [
  {
    id: "messages.export",
    http: "GET messages",
    summary: "Export messages",
    description: "Every locale's own texts. With `format`, they come as a file.",
    input: z.object({
      format: z.enum(Object.keys(EXPORT_FORMATS)).optional(),
      locale: z.array(messageLocale).optional().describe(WITH_FORMAT),
      scope: z.enum(EXPORT_SCOPES).optional().describe(WITH_FORMAT),
    }),
    describe: (site) => ({
      answers: { 200: jsonSchemaOf(exported, site) },
      givesFile: Object.values(EXPORT_FORMATS).map(({ mimeType }) => mimeType),
    }),
    handle: async (call) =>
      call.query.has("format")
        ? messagesDownload(authenticated(call), call.query)
        : item(await siteTexts(authenticated(call))),
  },
  {
    id: "messages.catalog",
    http: "GET messages/:locale",
    summary: "Get a catalog",
    description: "Flat, from key to ICU text, with fallbacks and the texts of running events applied.",
    input: z.object({
      locale: messageLocale,
      scope: text.optional().describe("Only the keys under this one. The default is all of the site's."),
      ...modesSchema.shape,
    }),
    output: z.record(text, text),
    async read(call) {
      const { engine, params, query } = call;
      const locale = resolveMessageLocale(engine.config, params.locale);
      const modes = await readModes(call, locale);
      engine.reads?.add(MESSAGES);
      const store = messagesInForce(engine, await siteMessages(engine), () => modes);
      const catalog = (modes.isPseudo ? store.rewritten("pseudo", [locale], pseudoMessage) : store).catalog(locale);
      const scope = query.get("scope");
      return {
        data: Object.fromEntries([...catalog].filter(([key]) => (scope ? isInScope(key, scope) : !isAdminKey(key)))),
      };
    },
  },
];
