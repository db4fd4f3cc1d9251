import "server-only";
import { say } from "@/lib/base/errors/say";
import { matchPath, type PathValues } from "@/lib/base/network/match-path";
import { API_PATH, API_ROOT, isUnder, REFERENCE_PATH, routePath, SERVICE_ROOT } from "@/lib/base/network/mount-paths";
import { PREVIEW_SCRIPT } from "@/lib/client/protocol";
import { enterFrame } from "@/lib/features/preview/live/entrance";
import { serverIfOpen } from "@/lib/host/runtime/running-server";
import { AUTH_ROUTES } from "@/lib/http/auth/auth";
import { answerMoved, moveIn } from "@/lib/http/domains/moved";
import { answerGuarded } from "@/lib/http/guards/guard";
import { serveReference } from "@/lib/http/openapi/reference/serve";
import { type Api, createApi } from "@/lib/http/rest/api";
import { readiness } from "@/lib/http/rest/health";
import { item, problem, problemFor } from "@/lib/http/rest/responses";
import { answerAgent } from "../../lib/http/mcp/endpoint";
import { siteAuth } from "../actor";
import { performInBackground } from "../background";
import { requestEngine, siteEngine, siteServer } from "../engine";
import { serveLinkPageScript, servePageScript } from "../front-end";
import { openPreviewLink } from "../preview-link";
import { answerCron, runQueueAfterAnswer } from "../queue";
import { guardSettings, placeOf } from "../settings";
import {
  downloadGlossary,
  downloadMessages,
  downloadRecords,
  downloadTmx,
  downloadXliff,
  uploadFile,
  uploadRecords,
} from "../transfer";

type Handler = (request: Request, params: PathValues) => Promise<Response> | Response;

const ready: Handler = async () => readiness(await requestEngine(), (await siteServer()).isStopping);

const auth: Handler = async (request) => (await siteAuth()).handle(request);

async function answerMcp(request: Request): Promise<Response> {
  const engine = await requestEngine();
  runQueueAfterAnswer();
  return answerAgent(engine, request, guardSettings().url);
}

const ROUTES: Record<string, Partial<Record<string, Handler>>> = {
  // Asks nothing of the database: starting this process again would not bring that back.
  live: { GET: () => item({ status: "ok" }) },
  ready: { GET: ready },
  health: { GET: ready },
  cron: { GET: answerCron, POST: answerCron },
  ...Object.fromEntries(Object.entries(AUTH_ROUTES).map(([path, { method }]) => [`auth/${path}`, { [method]: auth }])),
  "preview/:token": { GET: openPreviewLink },
  "preview-link.js": { GET: serveLinkPageScript },
  mcp: { POST: answerMcp },
  media: { POST: uploadFile },
  "admin/background/:subject/:verb": { POST: performInBackground },
  "admin/live-preview": { GET: enterFrame },
  "admin/translations/xliff": { GET: downloadXliff },
  "admin/translations/memory": { GET: downloadTmx },
  "admin/translations/glossary/csv": { GET: downloadGlossary },
  "admin/translations/messages/export": { GET: downloadMessages },
  "admin/:resource/export": { GET: downloadRecords },
  "admin/:resource/import": { POST: uploadRecords },
};

let rest: Api | undefined;

async function answer(request: Request): Promise<Response> {
  const move = moveIn(request.headers);
  const place = move && placeOf(request.headers);
  if (move && place) return answerMoved(await requestEngine(), place, move, request);
  const pathname = routePath(request);
  if (pathname === `${API_PATH}/${PREVIEW_SCRIPT}` && request.method === "GET") return servePageScript();
  if (isUnder(API_PATH, pathname)) {
    await siteServer();
    if (!["GET", "HEAD", "OPTIONS"].includes(request.method)) runQueueAfterAnswer();
    return (rest ??= createApi(siteEngine()))(request);
  }
  const method = request.method === "HEAD" ? "GET" : request.method;
  if (isUnder(REFERENCE_PATH, pathname) && method === "GET") return serveReference(await requestEngine(), request);
  const root = isUnder(SERVICE_ROOT, pathname) ? SERVICE_ROOT : API_ROOT;
  const found = matchPath(ROUTES, pathname.slice(root.length + 1).split("/"));
  if (!found) return problem(404, say("There is nothing at {pathname}.", { pathname }));
  const allow = Object.keys(found.entry).join(", ");
  const handler = found.entry[method];
  if (handler) return handler(request, found.params);
  if (method === "OPTIONS") return new Response(null, { status: 204, headers: { allow } });
  return problem(405, say("{pathname} takes {allow}.", { pathname, allow }), { headers: { allow } });
}

/** Everything of Almanac's under `/api`, for a route in a folder named `[...almanac]`. The app's own routes come first. */
async function handle(request: Request): Promise<Response> {
  const response = await answerGuarded(request, guardSettings(), () => answer(request).catch(problemFor));
  // Next never reads the rest of a body that was given up halfway, and so not the next request on its connection.
  const wasGivenUp = request.bodyUsed && (response.status === 413 || response.status >= 500);
  if (wasGivenUp && !serverIfOpen()?.isFronted) response.headers.set("connection", "close");
  return response;
}

export { handle as DELETE, handle as GET, handle as OPTIONS, handle as PATCH, handle as POST, handle as PUT };
