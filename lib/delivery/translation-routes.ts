import type { Context } from "../access/context";
import { requireResource } from "../config/find-resource";
import { invalidField } from "../errors/almanac-error";
import { REQUIRED } from "../resources/value-schemas";
import { translationCoverage } from "../translation/coverage";
import { type LocalizeInput, localizeRecords } from "../translation/localize-records";
import { MAX_XLIFF_BYTES } from "../xliff/limits";
import { exportXliff } from "../xliff/export-xliff";
import { importXliff } from "../xliff/import-xliff";
import { parseParameters } from "./query-parameters";
import { readBody, readBytes } from "./read-body";
import { item } from "./responses";
import { authenticated, type Routes } from "./route";

/** The admin's download is this too, with a session in place of a token. */
export async function xliffDownload(context: Context, query: URLSearchParams): Promise<Response> {
  const { locale, resource: name } = parseParameters(query);
  if (!locale) throw invalidField("locale", REQUIRED);
  const resource = name ? requireResource(context.config, name) : undefined;
  const { xml } = await exportXliff(context, { locale, resource });
  const headers = {
    "content-type": "application/xliff+xml; charset=utf-8",
    "content-disposition": `attachment; filename="${resource?.name ?? "content"}.${locale}.xlf"`,
    "cache-control": "no-store",
  };
  return new Response(xml, { headers });
}

export const translationRoutes: Routes = {
  "translations/coverage": {
    GET: async (call) => item(await translationCoverage(authenticated(call))),
  },
  "translations/xliff": {
    GET: (call) => xliffDownload(authenticated(call), call.query),
    POST: async (call) => {
      const context = authenticated(call);
      return item(
        await importXliff(context, await readBytes(call.request, MAX_XLIFF_BYTES), parseParameters(call.query)),
      );
    },
  },
  "translations/localize/:resource": {
    POST: async (call) => {
      const context = authenticated(call);
      const resource = requireResource(context.config, call.params.resource ?? "");
      return item(await localizeRecords(context, resource, (await readBody(call.request)) as unknown as LocalizeInput));
    },
  },
};
