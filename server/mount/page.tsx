import "server-only";
import config from "almanac-cms/site-config";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { NotFoundScreen } from "@/components/admin/shell/problem-screens";
import { UntilLeft } from "@/components/admin/shell/until-left";
import { accessPath, firstValues, type SearchParams, signInPath, withQuery } from "@/lib/admin/paths";
import { undefinedIfMissing } from "@/lib/base/errors/almanac-error";
import { matchPath } from "@/lib/base/network/match-path";
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";
import { can } from "@/lib/model/access/context";
import { accessScreens } from "../admin/access-screens";
import { frontEndScreens } from "../admin/front-end-screens";
import { publishingScreens } from "../admin/publishing-screens";
import { recordScreens } from "../admin/record-screens";
import type { Screens } from "../admin/screen";
import { translationScreens } from "../admin/translation-screens";
import { userContext } from "../session";

const SCREENS: Screens = {
  ...accessScreens,
  ...publishingScreens,
  ...frontEndScreens,
  ...translationScreens,
  ...recordScreens,
};

interface Props {
  params: Promise<{ path?: string[] }>;
  searchParams: Promise<SearchParams>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const found = matchPath(SCREENS, (await params).path ?? []);
  const title = await found?.entry.title(found.params);
  return { title: { absolute: title ? `${title} · ${config.name}` : config.name }, robots: { index: false } };
}

/** It checks the user itself: a layout guards nothing. */
async function screenAt(props: Props): Promise<ReactNode> {
  const { path = [] } = await props.params;
  const query = firstValues(await props.searchParams);
  const { entry: screen, params = {} } = matchPath(SCREENS, path) ?? {};
  if (screen && "renderForAnyone" in screen) return screen.renderForAnyone({ params, query });

  const context = (await userContext()) ?? redirect(signInPath(withQuery([ADMIN_PATH, ...path].join("/"), query)));
  if (!screen) return <NotFoundScreen />;
  const right = (typeof screen.needs === "function" ? screen.needs(params) : screen.needs) ?? "read";
  if (right !== "nothing" && !can(context, right))
    return right === "read" ? redirect(accessPath("account")) : <NotFoundScreen />;
  try {
    return await screen.render({ context, params, query });
  } catch (error) {
    return undefinedIfMissing(error) ?? <NotFoundScreen />;
  }
}

/** Every screen of the admin, for a page in a folder named `[[...path]]`. */
export default async function AdminPage(props: Props): Promise<ReactNode> {
  return <UntilLeft>{await screenAt(props)}</UntilLeft>;
}
