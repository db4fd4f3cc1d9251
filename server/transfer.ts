// The admin's uploads and downloads. A server action could neither stream them nor show their progress.
import "server-only";
import { importUpload } from "@/lib/admin/import-upload";
import { AlmanacError } from "@/lib/base/errors/almanac-error";
import { type Rephrase, say } from "@/lib/base/errors/say";
import type { PathValues } from "@/lib/base/network/match-path";
import { readUpload } from "@/lib/features/media/read-upload";
import { uploadMedia } from "@/lib/features/media/upload";
import { messagesDownload } from "@/lib/http/rest/message-routes";
import { problemFor, STATUSES } from "@/lib/http/rest/responses";
import { recordsDownload } from "@/lib/http/rest/transfer-routes";
import { glossaryDownload, tmxDownload, xliffDownload } from "@/lib/http/rest/translation-routes";
import { requireResource } from "@/lib/model/config/find-resource";
import type { Context } from "@/lib/model/types";
import { adminRephraser } from "./messages";
import { runAction } from "./run-action";
import { userContext } from "./session";

async function asUser(work: (context: Context, rephrase: Rephrase) => Promise<Response>): Promise<Response> {
  let rephrase: Rephrase | undefined;
  try {
    rephrase = await adminRephraser();
    const context = await userContext();
    if (!context) throw new AlmanacError("unauthenticated", say("You are signed out. Sign in again."));
    return await work(context, rephrase);
  } catch (error) {
    return problemFor(error, rephrase);
  }
}

export const uploadRecords = (request: Request, { resource = "" }: PathValues): Promise<Response> =>
  asUser((context, rephrase) => importUpload(context, requireResource(context.config, resource), request, rephrase));

export const downloadRecords = (request: Request, { resource = "" }: PathValues): Promise<Response> =>
  asUser((context) => recordsDownload(context, requireResource(context.config, resource), request));

export const downloadXliff = (request: Request): Promise<Response> =>
  asUser((context) => xliffDownload(context, new URL(request.url).searchParams));

export const downloadTmx = (request: Request): Promise<Response> =>
  asUser((context) => tmxDownload(context, new URL(request.url).searchParams));

export const downloadGlossary = (): Promise<Response> => asUser(glossaryDownload);

export const downloadMessages = (request: Request): Promise<Response> =>
  asUser((context) => messagesDownload(context, new URL(request.url).searchParams));

/** Answers as a server action does. */
export async function uploadFile(request: Request): Promise<Response> {
  const result = await runAction((context) => uploadMedia(context, readUpload(request)));
  return Response.json(result, { status: result.ok ? 201 : STATUSES[result.code] });
}
