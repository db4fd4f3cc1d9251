import { resolveMessageLocale } from "../messages/message-rights";
import { deleteMessage, saveMessage, type SaveMessageInput } from "../messages/save-message";
import { isAdminKey, isInScope } from "../messages/scopes";
import { siteMessages } from "../messages/site-messages";
import { readBody } from "./read-body";
import { item, noContent } from "./responses";
import { authenticated, type Routes } from "./route";

export const messageRoutes: Routes = {
  "messages/:locale": {
    GET: async ({ engine, params, query }) => {
      const catalog = (await siteMessages(engine)).store.catalog(resolveMessageLocale(engine.config, params.locale));
      const scope = query.get("scope");
      return item(
        Object.fromEntries([...catalog].filter(([key]) => (scope ? isInScope(key, scope) : !isAdminKey(key)))),
      );
    },
  },
  "messages/:locale/:key": {
    PUT: async (call) => {
      const context = authenticated(call);
      const { value, previous } = await readBody(call.request);
      return item(await saveMessage(context, { ...call.params, value, previous } as SaveMessageInput));
    },
    DELETE: async (call) => {
      const { locale = "", key = "" } = call.params;
      await deleteMessage(authenticated(call), { locale, key });
      return noContent();
    },
  },
};
