import "server-only";
import config from "almanac-cms/site-config";
import { cookies } from "next/headers";
import { cache } from "react";
import { LINK_COOKIE, TRAVEL_COOKIE } from "@/lib/features/preview/cookies";
import { linkOfToken } from "@/lib/features/preview/links";
import { parsePreview, type Preview } from "@/lib/features/preview/preview";
import { runningServer } from "@/lib/host/runtime/running-server";
import { canPreview } from "@/lib/model/access/seen";
import { findLocale } from "@/lib/model/localization/locales";
import { currentActor } from "./actor";
import { requestEngine, siteUrl } from "./engine";

export interface ActivePreview {
  modes: Preview;
  /** It comes from a preview link, not from an editor's own choice. */
  isLink: boolean;
}

export const linkSecret = (): string => runningServer().secret;

const currentLink = cache(async (token: string) => linkOfToken(await requestEngine(), token, linkSecret()));

/** How this request sees a locale, if not as a visitor does. Neither cookie grants anything by itself. */
export const currentPreview = cache(async (locale: string | undefined): Promise<ActivePreview | undefined> => {
  const jar = await cookies();
  const token = jar.get(LINK_COOKIE)?.value;
  const link = token && (await currentLink(token));
  if (link)
    return { modes: { at: link.at, ignoreReady: link.ignoreReady, includeDrafts: link.includeDrafts }, isLink: true };

  const travel = jar.get(TRAVEL_COOKIE)?.value;
  const modes = travel && parsePreview(travel);
  const actor = modes && (await currentActor());
  return modes && actor && canPreview({ config, actor }, findLocale(config, locale) ?? config.globalLocale)
    ? { modes, isLink: false }
    : undefined;
});

/** A browser has one preview at a time, and forgets it when it is closed. With no cookie given, it has none. */
export async function setPreviewCookie(cookie?: { name: string; value: string }): Promise<void> {
  const jar = await cookies();
  const flags = { httpOnly: true, sameSite: "lax", secure: siteUrl().startsWith("https:") } as const;
  for (const name of [TRAVEL_COOKIE, LINK_COOKIE]) if (name !== cookie?.name) jar.delete({ name, ...flags });
  if (cookie) jar.set({ ...cookie, ...flags });
}
