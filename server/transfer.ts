import "server-only";
import type { Context } from "@/lib/access/context";
import { importUpload } from "@/lib/admin/import-upload";
import { problemFor } from "@/lib/delivery/responses";
import { recordsDownload } from "@/lib/delivery/transfer-routes";
import { AlmanacError } from "@/lib/errors/almanac-error";
import { type Rephrase, say } from "@/lib/errors/say";
import { adminRephraser } from "./messages";
import { resourceNamed } from "./run-action";
import { userContext } from "./session";

interface Route {
  params: Promise<{ resource: string }>;
}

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

export function uploadRecords(request: Request, { params }: Route): Promise<Response> {
  return asUser(async (context, rephrase) =>
    importUpload(context, resourceNamed((await params).resource), request, rephrase),
  );
}

export function downloadRecords(request: Request, { params }: Route): Promise<Response> {
  return asUser(async (context) => recordsDownload(context, resourceNamed((await params).resource), request));
}
