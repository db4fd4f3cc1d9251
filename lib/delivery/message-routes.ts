import { resolveLocale } from "../localization/locales";
import { resolvedCatalog } from "../messages/catalog";
import { saveMessage } from "../messages/save-message";
import { readBody } from "./read-body";
import { item } from "./responses";
import { authenticated, type Routes } from "./route";

export const messageRoutes: Routes = {
  "messages/:locale": {
    GET: async ({ engine, params }) =>
      item(Object.fromEntries(await resolvedCatalog(engine, resolveLocale(engine.config, params.locale)))),
  },
  "messages/:locale/:key": {
    PUT: async (call) => {
      const context = authenticated(call);
      const { locale = "", key = "" } = call.params;
      const { value } = await readBody(call.request);
      return item(await saveMessage(context, { locale, key, value: value as string }));
    },
  },
};
