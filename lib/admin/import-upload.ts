import { type Rephrase, sayAgain } from "../base/errors/say";
import { runImport } from "../features/import/import-table";
import { type Inspection, inspectFile } from "../features/import/inspect-file";
import { importChoicesOf } from "../features/import/query";
import type { ImportProgress, ImportReport } from "../features/import/report";
import { streamBody } from "../http/rest/stream-body";
import { asTransfer, receiveFile, STREAM_HEADERS } from "../http/rest/transfer-routes";
import type { Context, Resource } from "../model/types";
import { type ActionResult, attempt } from "./action-result";

/** One line of the answer to an upload. The last has the result. */
export interface UploadLine<Data> {
  progress?: ImportProgress;
  badRows?: string;
  result?: ActionResult<Data>;
}

/**
 * Inspects, previews or imports the file that is a request's body, and answers in JSON Lines as it goes. Each step
 * brings the file again, so any instance can take it.
 */
export async function importUpload(
  context: Context,
  resource: Resource,
  request: Request,
  rephrase: Rephrase,
): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const isInspection = query.has("inspect");
  query.delete("inspect");
  const options = { ...importChoicesOf(query), rephrase, signal: request.signal };
  const file = await receiveFile(context, resource, request);

  async function inspect(): Promise<Inspection> {
    const { fault, questions, ...found } = await inspectFile(context, resource, file, options);
    return {
      ...found,
      fault: fault && sayAgain(fault, rephrase),
      questions: questions.map((question) => ({ ...question, message: sayAgain(question.message, rephrase) })),
    };
  }
  const body = await streamBody(request.signal, async (write) => {
    const send = (line: UploadLine<Inspection | ImportReport | undefined>): Promise<void> =>
      write(`${JSON.stringify(line)}\n`);
    const run = (): Promise<ImportReport> =>
      runImport(context, resource, file, {
        ...options,
        onProgress: (progress) => send({ progress }),
        onBadRows: (badRows) => send({ badRows }),
      });
    // A user who cancels is no fault for the log.
    const cancelled = (error: Error): Promise<undefined> | undefined =>
      request.signal.aborted || error.name === "AbortError" ? undefined : Promise.reject(error);
    const work = (): Promise<Inspection | ImportReport | undefined> =>
      (isInspection ? inspect() : asTransfer(run)).catch(cancelled).finally(() => file.close());
    await send({ result: await attempt<Inspection | ImportReport | undefined>(work, async () => rephrase) });
  });
  return new Response(body, {
    headers: { ...STREAM_HEADERS, "content-type": "application/jsonl", "x-accel-buffering": "no" },
  });
}
