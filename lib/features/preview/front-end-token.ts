// What a front end is handed for a preview. It names who is looking and at what, and is checked again at every read.
import { createHmac, timingSafeEqual } from "node:crypto";
import { and, eq, isNull } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { forbidden, userIdOf } from "../../model/access/context";
import { canPreview } from "../../model/access/seen";
import type { Viewpoint } from "../../model/publishing/read-scope";
import type { Actor, Context, Engine } from "../../model/types";
import { users } from "../../schema/access-tables";
import { previewLinks } from "../../schema/system-tables";
import { mustEnrol } from "../sign-in/standing";
import { isWorking, type PreviewLink } from "./links";
import { findLivePreview, modesOf } from "./live/live-previews";
import { type Preview, travelSchema } from "./preview";

/** Each page in a frame gets a new one, so this is for what a page reads after it has loaded. */
export const TOKEN_MS = 15 * 60_000;

type Grant = { user: string; live: string } | { user: string; modes: Preview } | { link: number; modes: Preview };

/** How a token's holder reads a locale. Nothing where that is as a visitor. */
export type GrantedView = (locale: string) => (Preview & Pick<Viewpoint, "standIns">) | undefined;

async function signatureOf({ secrets }: Engine, payload: string): Promise<string> {
  if (!secrets) throw new AlmanacError("misconfigured", "A preview on a front end needs the site's secret.");
  return createHmac("sha256", (await secrets()).current)
    .update(`front-end-preview ${payload}`)
    .digest("base64url");
}

async function tokenOf(engine: Engine, grant: Grant): Promise<string> {
  const claims = { ...grant, expires: engine.now().getTime() + TOKEN_MS };
  const payload = Buffer.from(JSON.stringify(claims)).toString("base64url");
  return `${payload}.${await signatureOf(engine, payload)}`;
}

const modesIn = ({ at, ignoreReady, includeDrafts, isPseudo }: Preview): Preview => ({
  at,
  ignoreReady,
  includeDrafts,
  isPseudo,
});

/** For a user's own view of the site: at an instant, or with the unsaved values of one of their forms. */
export async function userToken(context: Context, shown: Preview | { live: string }): Promise<string> {
  const user = userIdOf(context.actor);
  if (!user) throw forbidden(say("A preview takes the right to see everything in its locale."));
  return tokenOf(context, "live" in shown ? { user, live: shown.live } : { user, modes: modesIn(shown) });
}

export const linkToken = (engine: Engine, link: PreviewLink): Promise<string> =>
  tokenOf(engine, { link: link.id, modes: modesIn(link) });

async function grantIn(engine: Engine, token: string): Promise<Grant | undefined> {
  const [payload = ""] = token.split(".");
  const [given, expected] = [Buffer.from(token), Buffer.from(`${payload}.${await signatureOf(engine, payload)}`)];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  const grant = JSON.parse(Buffer.from(payload, "base64url").toString()) as Grant & { expires: number };
  return engine.now().getTime() < grant.expires ? grant : undefined;
}

async function actorOfUser(engine: Engine, id: string): Promise<Actor | undefined> {
  const [user] = await engine.db
    .select()
    .from(users)
    .where(and(eq(users.id, id), isNull(users.disabledAt)));
  if (!user || (await mustEnrol(engine, user))) return undefined;
  const { name, role, viewLocales, editLocales } = user;
  return { id: `user:${id}`, name, role, viewLocales, editLocales };
}

async function viewOfGrant(engine: Engine, grant: Grant): Promise<GrantedView | undefined> {
  if ("link" in grant) {
    const [link] = await engine.db.select().from(previewLinks).where(eq(previewLinks.id, grant.link));
    const modes = travelSchema.parse(grant.modes);
    return link && isWorking(link, engine.now()) ? () => modes : undefined;
  }
  const actor = await actorOfUser(engine, grant.user);
  if (!actor) return undefined;
  const context = { ...engine, actor };
  const open = engine.config.locales.filter((locale) => canPreview(context, locale));
  if (open.length === 0) return undefined;
  const live = "live" in grant ? await findLivePreview(context, grant.live) : undefined;
  const modes = "live" in grant ? live && (await modesOf(context, live)) : travelSchema.parse(grant.modes);
  return modes && ((locale) => (open.includes(locale) ? modes : undefined));
}

/** Throws unless the token is whole, in time, and its user or its link could still have this preview. */
export async function viewOfToken(engine: Engine, token: string): Promise<GrantedView> {
  const grant = await grantIn(engine, token);
  const view = grant && (await viewOfGrant(engine, grant));
  if (view) return view;
  throw new AlmanacError(
    "unauthenticated",
    say("This preview has ended. Open it again from the admin, or by its link."),
  );
}
