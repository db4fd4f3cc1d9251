import { z } from "zod";
import { parseInput } from "../../../base/errors/parse";
import { sitePathSchema } from "../links";

const querySchema = z.object({ to: sitePathSchema });

/** An empty page that goes on to one of the site's. A redirect would keep the admin as the referrer. */
export function enterFrame(request: Request): Response {
  const { to } = parseInput(querySchema, Object.fromEntries(new URL(request.url).searchParams));
  const target = to.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const page = `<!doctype html><meta name="referrer" content="same-origin"><meta http-equiv="refresh" content="0;url=${target}">`;
  return new Response(page, {
    headers: { "content-type": "text/html; charset=utf-8", "cache-control": "private, no-store" },
  });
}
