import { z } from "zod";
import { type Context, requireRight } from "../access/context";
import { MESSAGES } from "../cache/reads";
import { parseInput } from "../errors/parse";
import { parseLocale } from "../localization/parse-locale";
import { resolveMessageLocale } from "../messages/message-rights";
import { deleteMessage, type MessageAddress, saveMessage, type SaveMessageInput } from "../messages/save-message";
import { isAdminKey, isInScope } from "../messages/scopes";
import { siteMessages } from "../messages/site-messages";
import { exportMessages } from "../messages/transfer/export-messages";
import { importMessages } from "../messages/transfer/import-messages";
import { siteTexts } from "../messages/transfer/site-texts";
import { readBody } from "./read-body";
import { item, noContent } from "./responses";
import { authenticated, publicRead, type Routes } from "./route";

const MAX_BATCH_BYTES = 20 * 1024 * 1024;

const batchSchema = z.object({
  messages: z.array(z.object({ locale: z.string(), key: z.string(), value: z.string() })),
  revision: z.int().min(0).optional(),
});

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

export const messageRoutes: Routes = {
  messages: {
    GET: async (call) =>
      call.query.has("format")
        ? messagesDownload(authenticated(call), call.query)
        : item(await siteTexts(authenticated(call))),
    POST: async (call) => {
      const context = authenticated(call);
      requireRight(context, "edit-messages");
      const body = await readBody(call.request, { limit: MAX_BATCH_BYTES });
      const { messages, revision } = parseInput(batchSchema, body);
      const entries = messages
        .filter(({ value }) => value.trim())
        .map(({ locale, key, value }) => ({ locale: parseLocale(locale) ?? locale, key, text: value }));
      return item(await importMessages(context, { entries, notes: [], revision }, body));
    },
  },
  "messages/:locale": {
    GET: publicRead(async ({ engine, params, query }) => {
      engine.reads?.add(MESSAGES);
      const catalog = (await siteMessages(engine)).store.catalog(resolveMessageLocale(engine.config, params.locale));
      const scope = query.get("scope");
      return {
        data: Object.fromEntries([...catalog].filter(([key]) => (scope ? isInScope(key, scope) : !isAdminKey(key)))),
      };
    }),
  },
  "messages/:locale/:key": {
    PUT: async (call) => {
      const context = authenticated(call);
      const { value, previous } = await readBody(call.request);
      return item(await saveMessage(context, { ...call.params, value, previous } as SaveMessageInput));
    },
    DELETE: async (call) => {
      const context = authenticated(call);
      const { previous } = await readBody(call.request, { optional: true });
      await deleteMessage(context, { ...call.params, previous } as MessageAddress);
      return noContent();
    },
  },
};
