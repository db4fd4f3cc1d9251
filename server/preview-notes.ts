import "server-only";
import config from "almanac-cms/site-config";
import { createFormatter } from "next-intl";
import type { Preview } from "../lib/features/preview/preview";
import { marketOf } from "../lib/model/localization/markets";
import { adminLanguage, getText } from "./messages";

/** What a preview shows, in its reader's language and on its market's clock. */
export async function previewNotes(
  { at, ignoreReady, includeDrafts, isPseudo }: Preview,
  market?: string,
): Promise<string> {
  const { zone: timeZone } = marketOf(config, market);
  const t = await getText();
  const time =
    at &&
    createFormatter({ locale: await adminLanguage(), timeZone }).dateTime(at, {
      dateStyle: "full",
      timeStyle: "long",
      hourCycle: "h23",
      calendar: "gregory",
    });
  const notes = [
    time ? t("The site as of {time} ({zone})", { time, zone: timeZone }) : t("The site as of now"),
    ignoreReady && t("with rows that are not ready"),
    includeDrafts && t("with drafts"),
    isPseudo && t("in the pseudo-locale"),
  ];
  return notes.filter(Boolean).join(" · ");
}
