"use client";

import type { ReactNode } from "react";
import { MESSAGES_PATH, rowPath, withQuery } from "../../../lib/admin/paths";
import type { Chosen } from "../../../lib/features/reviews/gather";
import type { Unsent } from "../../../lib/features/reviews/unsent";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { LocaleTag, VersionTag } from "../tags";
import { Time } from "../time/time";

export function chosenOf(all: readonly Unsent[]): Chosen {
  return {
    rows: all.flatMap((one) => ("row" in one ? one.row : [])),
    messages: all.flatMap((one) => ("message" in one ? { ...one.message, value: undefined } : [])),
  };
}

export const unsentKey = (one: Unsent): string =>
  JSON.stringify("row" in one ? { ...one.row, title: undefined } : { ...one.message, value: undefined });

export const unsentTitle = (one: Unsent): string => ("row" in one ? one.row.title : one.message.key.slice(0, 100));

/** `box` gives what stands before a line. */
export function UnsentList({ items, box }: { items: readonly Unsent[]; box?: (one: Unsent) => ReactNode }): ReactNode {
  const t = useText();
  const site = useSite();
  return (
    <ul className="divide-y">
      {items.map((one) => {
        const { locale } = "row" in one ? one.row : one.message;
        const path =
          "row" in one
            ? rowPath(one.row.resource, one.row)
            : withQuery(MESSAGES_PATH, { locale, q: unsentTitle(one), event: one.message.eventId ?? undefined });
        return (
          <li key={unsentKey(one)} className="relative flex items-center gap-3 px-4 py-2.5 hover:bg-hover/60">
            {box?.(one)}
            <div className="min-w-0 flex-1">
              <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-sm">
                <AppLink href={path} className="font-medium wrap-anywhere after:absolute after:inset-0">
                  <bdi>{unsentTitle(one) || t("Untitled")}</bdi>
                </AppLink>
                {"row" in one && one.row.version && <VersionTag name={one.row.version} />}
                {locale && <LocaleTag locale={locale} />}
              </div>
              <p className="mt-0.5 text-xs text-muted">
                {"row" in one ? site.resource(one.row.resource).singularLabel : t("Message")} ·{" "}
                <bdi>{one.updatedBy}</bdi> · <Time value={one.updatedAt} />
              </p>
            </div>
          </li>
        );
      })}
    </ul>
  );
}
