import { Readable } from "node:stream";
import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { exportGlossary } from "../../features/glossary/glossary-csv";
import { exportTmx } from "../../features/memory/export-tmx";
import { TMX_TYPES } from "../../features/memory/operations";
import { isLocalized, XLIFF_TYPES } from "../../features/translation/operations";
import { exportXliff } from "../../features/xliff/export-xliff";
import { requireResource } from "../../model/config/find-resource";
import { locale as localeSchema, resourceName } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import type { Context } from "../../model/types";
import { queryReader } from "./query-parameters";
import { authenticated, type OwnRoute } from "./route";

const input = z.object({ locale: localeSchema, resource: resourceName(isLocalized).optional() });

function download(body: BodyInit, type: string, name: string): Response {
  const headers = {
    "content-type": `${type}; charset=utf-8`,
    "content-disposition": `attachment; filename="${name}"`,
    "cache-control": "no-store",
  };
  return new Response(body, { headers });
}

/** The admin's download is this too, with a session in place of a token. */
export async function xliffDownload(context: Context, query: URLSearchParams): Promise<Response> {
  const { locale, resource: name } = parseInput(input, queryReader(input)(query));
  const resource = name ? requireResource(context.config, name) : undefined;
  const { xml } = await exportXliff(context, { locale, resource });
  return download(xml, "application/xliff+xml", `${resource?.name ?? "content"}.${locale}.xlf`);
}

const memoryInput = z.object({ locale: localeSchema.optional() });

export async function tmxDownload(context: Context, query: URLSearchParams): Promise<Response> {
  const { locale } = parseInput(memoryInput, queryReader(memoryInput)(query));
  const body = Readable.toWeb(Readable.from(await exportTmx(context, { locale }), { objectMode: false }));
  const name = locale ? `memory.${resolveLocale(context.config, locale)}.tmx` : "memory.tmx";
  return download(body as ReadableStream, "application/x-tmx+xml", name);
}

export const glossaryDownload = async (context: Context): Promise<Response> =>
  download(await exportGlossary(context), "text/csv", "glossary.csv");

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
  {
    id: "translations.exportTmx",
    http: "GET translations/memory",
    summary: "Export the translation memory as TMX",
    input: memoryInput,
    describe: () => ({ answers: { 200: null }, givesFile: TMX_TYPES }),
    handle: (call) => tmxDownload(authenticated(call), call.query),
  },
  {
    id: "glossary.export",
    http: "GET translations/glossary/csv",
    summary: "Export the glossary as CSV",
    describe: () => ({ answers: { 200: null }, givesFile: ["text/csv"] }),
    handle: (call) => glossaryDownload(authenticated(call)),
  },
];
