import type { FileHandle } from "node:fs/promises";
import type { ReadableStream } from "node:stream/web";
import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { sortableFields } from "../../content/reads/list-query";
import { TRANSLATION_MODES } from "../../content/translation/state-query";
import { exportRecords } from "../../features/export/export-records";
import { exportSelection, requireOneOf } from "../../features/export/export-selection";
import { RECORD_FORMATS, type RecordFormat } from "../../features/export/formats";
import { checkImportSize, spool } from "../../features/import/files/import-file";
import { runImport } from "../../features/import/import-table";
import { choicesSchema, importChoicesOf } from "../../features/import/query";
import { reportSchema } from "../../features/import/report";
import { querySchema } from "../../features/media/library";
import { mediaEntry, withUrl } from "../../features/media/operations";
import { readUpload } from "../../features/media/read-upload";
import { uploadMedia } from "../../features/media/upload";
import { placeOf } from "../../formats/tables/problems";
import { requireRight } from "../../model/access/context";
import { choice, listOf, mapOf } from "../../model/contracts/json-schema";
import { LOCALE, text } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { Call, Context, Resource } from "../../model/types";
import { filterParameters } from "../openapi/filter-parameters";
import { item } from "./responses";
import { authenticated, type OwnRoute } from "./route";
import { streamBody } from "./stream-body";

/** Each holds one of the pool's connections for long, and visitors need the rest. */
const MOST_AT_ONCE = 4;
/** Next loads this module once for each bundle, and all of them share the pool. */
const transfers = ((globalThis as { almanacTransfers?: { running: number } }).almanacTransfers ??= { running: 0 });

export async function asTransfer<Done>(work: () => Promise<Done>): Promise<Done> {
  if (transfers.running >= MOST_AT_ONCE)
    throw new AlmanacError("unavailable", say("Other imports and exports are running. Try again soon."));
  transfers.running++;
  return work().finally(() => transfers.running--);
}

export const STREAM_HEADERS = { "cache-control": "no-store, no-transform", "x-content-type-options": "nosniff" };

/** The first part of a CSV file is a CSV file too, so one that is cut off must not pass for whole. */
async function* wholeBody({ body }: Request, announced: number): AsyncGenerator<Uint8Array> {
  const cutOff = new AlmanacError("invalid", say("The file did not arrive whole. Send it again."));
  let size = 0;
  try {
    // Cancelling the body would cost the sender its connection.
    for await (const chunk of (body as ReadableStream<Uint8Array> | null)?.values({ preventCancel: true }) ?? []) {
      size += chunk.length;
      yield chunk;
    }
  } catch {
    throw cutOff;
  }
  if (size < announced) throw cutOff;
}

/** Keeps a request's body on disk. The caller closes the file. */
export async function receiveFile(context: Context, resource: Resource, request: Request): Promise<FileHandle> {
  requireRight(context, "edit", resource);
  const announced = Number(request.headers.get("content-length")) || 0;
  checkImportSize(announced);
  if (request.headers.get("content-type")?.startsWith("multipart/"))
    throw new AlmanacError("invalid", say("Send the file itself as the body, not a form."));
  return spool(wholeBody(request, announced));
}

export async function recordsDownload(context: Context, resource: Resource, request: Request): Promise<Response> {
  const { format: named, ...query } = Object.fromEntries(new URL(request.url).searchParams);
  requireOneOf("format", named, Object.keys(RECORD_FORMATS));
  const format = (named || "csv") as RecordFormat;
  const selection = exportSelection(context, resource, query);
  const body = await streamBody(request.signal, (write) =>
    asTransfer(() => exportRecords(context, resource, { format, selection }, write)),
  );
  // Nobody would read the rest.
  if (request.method === "HEAD") await body.cancel();
  const name = `${resource.name}-${context.now().toISOString().slice(0, 10)}.${format}`;
  return new Response(request.method === "HEAD" ? null : body, {
    headers: {
      ...STREAM_HEADERS,
      "content-type": RECORD_FORMATS[format],
      "content-disposition": `attachment; filename="${name}"`,
    },
  });
}

async function recordsUpload(call: Call, resource: Resource): Promise<Response> {
  const context = authenticated(call);
  const options = { ...importChoicesOf(call.query), signal: call.request.signal };
  const file = await receiveFile(context, resource, call.request);
  const report = await asTransfer(() => runImport(context, resource, file, options)).finally(() => file.close());
  if (report.bad === 0 || options.skipBadRows) return item(report);
  const issues = report.problems.map((problem) => ({ field: String(placeOf(problem)), message: problem.message }));
  throw new AlmanacError("invalid", say("Nothing was imported. Bad rows: {count}.", { count: report.bad }), issues);
}

const BYTES = { body: [], takesFile: ["application/octet-stream"] };

export const transferRoutes: OwnRoute[] = [
  {
    id: "records.export",
    http: "GET :resource/records/export",
    summary: "Export records",
    description: "What the admin's list holds, live or not, as a file.",
    input: z.object({
      format: z.enum(Object.keys(RECORD_FORMATS)).optional().describe("The default is `csv`."),
      ...{ ...LOCALE, mode: z.enum(TRANSLATION_MODES).optional(), q: text.optional() },
    }),
    describe: ({ config, resource }) => ({
      query: {
        ...(resource.admin.scopes.length > 0 && { scope: choice(resource.admin.scopes.map(({ name }) => name)) }),
        sort: choice(sortableFields(resource).flatMap((field) => [field, `-${field}`])),
        ...filterParameters(config, resource),
      },
      answers: { 200: listOf(mapOf({})) },
      givesFile: Object.values(RECORD_FORMATS).map((type) => type.replace(/;.*/, "")),
    }),
    handle: (call, resource) => recordsDownload(authenticated(call), resource, call.request),
  },
  {
    id: "records.import",
    http: "POST :resource/records/import",
    summary: "Import records",
    description: "The body is the file itself: CSV, TSV, XLSX or JSON.",
    input: choicesSchema,
    ...BYTES,
    output: reportSchema,
    handle: recordsUpload,
  },
  {
    id: "media.upload",
    http: "POST media",
    summary: "Upload a file",
    description: "The body is the file itself, not a form.",
    input: z.object({
      name: text.optional().describe("The file's name."),
      accept: querySchema.shape.accept,
      folderId: idSchema.optional().describe("The folder that it goes into."),
    }),
    ...BYTES,
    output: mediaEntry,
    status: 201,
    handle: async (call) => item(withUrl(await uploadMedia(authenticated(call), readUpload(call.request))), 201),
  },
];
