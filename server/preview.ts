import "server-only";
import config from "almanac-cms/site-config";
import { cookies, headers } from "next/headers";
import { cache } from "react";
import { LINK_COOKIE, TRAVEL_COOKIE } from "@/lib/features/preview/cookies";
import { linkOfToken } from "@/lib/features/preview/links";
import { livePreviewAskedFor } from "@/lib/features/preview/live/frame-address";
import { findLivePreview, modesOf } from "@/lib/features/preview/live/live-previews";
import { parsePreview, type Preview } from "@/lib/features/preview/preview";
import { runningServer } from "@/lib/host/runtime/running-server";
import { canPreview } from "@/lib/model/access/seen";
import { findLocale } from "@/lib/model/localization/locales";
import type { Viewpoint } from "@/lib/model/publishing/read-scope";
import { currentActor } from "./actor";
import { requestEngine, siteUrl } from "./engine";

export interface ActivePreview {
  modes: Preview & Pick<Viewpoint, "standIns">;
  /** It comes from a preview link, not from an editor's own choice. */
  isLink: boolean;
  /** It is the one beside a form, with that form's unsaved values. */
  isLive?: boolean;
}

export const linkSecret = (): string => runningServer().secret;

const currentLink = cache(async (token: string) => linkOfToken(await requestEngine(), token, linkSecret()));

const liveModes = cache(async (): Promise<ActivePreview["modes"] | undefined> => {
  const id = livePreviewAskedFor(await headers());
  const actor = id && (await currentActor());
  if (!actor) return undefined;
  const context = { ...(await requestEngine()), actor };
  const found = await findLivePreview(context, id);
  return found && modesOf(context, found);
});

async function mayPreview(locale: string | undefined): Promise<boolean> {
  const actor = await currentActor();
  return actor !== undefined && canPreview({ config, actor }, findLocale(config, locale) ?? config.globalLocale);
}

/** How this request sees a locale, if not as a visitor does. Neither cookie grants anything by itself. */
export const currentPreview = cache(async (locale: string | undefined): Promise<ActivePreview | undefined> => {
  const live = await liveModes();
  if (live && (await mayPreview(locale))) return { modes: live, isLink: false, isLive: true };

  const jar = await cookies();
  const token = jar.get(LINK_COOKIE)?.value;
  const link = token && (await currentLink(token));
  if (link)
    return { modes: { at: link.at, ignoreReady: link.ignoreReady, includeDrafts: link.includeDrafts }, isLink: true };

  const travel = jar.get(TRAVEL_COOKIE)?.value;
  const modes = travel && parsePreview(travel);
  return modes && (await mayPreview(locale)) ? { modes, isLink: false } : undefined;
});

/** A browser has one preview at a time, and forgets it when it is closed. With no cookie given, it has none. */
export async function setPreviewCookie(cookie?: { name: string; value: string }): Promise<void> {
  const jar = await cookies();
  const flags = { httpOnly: true, sameSite: "lax", secure: siteUrl().startsWith("https:") } as const;
  for (const name of [TRAVEL_COOKIE, LINK_COOKIE]) if (name !== cookie?.name) jar.delete({ name, ...flags });
  if (cookie) jar.set({ ...cookie, ...flags });
}
