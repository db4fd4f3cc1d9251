import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { isLocalized, XLIFF_TYPES } from "../../features/translation/operations";
import { exportXliff } from "../../features/xliff/export-xliff";
import { requireResource } from "../../model/config/find-resource";
import { locale as localeSchema, resourceName } from "../../model/contracts/schemas";
import type { Context } from "../../model/types";
import { queryReader } from "./query-parameters";
import { authenticated, type OwnRoute } from "./route";

const input = z.object({ locale: localeSchema, resource: resourceName(isLocalized).optional() });

/** The admin's download is this too, with a session in place of a token. */
export async function xliffDownload(context: Context, query: URLSearchParams): Promise<Response> {
  const { locale, resource: name } = parseInput(input, queryReader(input)(query));
  const resource = name ? requireResource(context.config, name) : undefined;
  const { xml } = await exportXliff(context, { locale, resource });
  const headers = {
    "content-type": "application/xliff+xml; charset=utf-8",
    "content-disposition": `attachment; filename="${resource?.name ?? "content"}.${locale}.xlf"`,
    "cache-control": "no-store",
  };
  return new Response(xml, { headers });
}

export const translationRoutes: OwnRoute[] = [
  {
    id: "translations.exportXliff",
    http: "GET translations/xliff",
    summary: "Export XLIFF",
    description: "What a locale needs translated.",
    input,
    describe: () => ({ answers: { 200: null }, givesFile: XLIFF_TYPES }),
    handle: (call) => xliffDownload(authenticated(call), call.query),
  },
];
