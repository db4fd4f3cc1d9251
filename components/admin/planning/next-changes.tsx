"use client";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import type { Moment } from "@/lib/admin/dashboard-view";
import { eventPath, publishingPath } from "@/lib/admin/paths";
import { AppLink } from "../../ui/app-link";
import { useInSentence, useText } from "../../ui/use-text";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { Time } from "../time/time";
import { ChangeIcon } from "./change-kind";

function Group({ group: { resource, kind, count, examples } }: { group: Moment["groups"][number] }): ReactNode {
  const t = useText();
  const inSentence = useInSentence();
  const format = useFormatter();
  const { label, singularLabel } = useSite().resource(resource);
  const values = { count, one: inSentence(singularLabel), many: inSentence(label) };
  const words = {
    online: t("{count, plural, one {# {one} comes} other {# {many} come}} online:", values),
    switch: t("{count, plural, one {# {one} changes} other {# {many} change}}:", values),
    offline: t("{count, plural, one {# {one} goes} other {# {many} go}} offline:", values),
  };
  const named = examples.map((change) => <RowLink key={change.id} row={change} />);
  const rest =
    count > named.length ? [<span key="rest">{t("{count, number} more", { count: count - named.length })}</span>] : [];
  return (
    <p className="mt-1 flex gap-2 text-muted [&_a]:font-normal [&>svg]:mt-0.5">
      <ChangeIcon kind={kind} />
      <span className="min-w-0">
        {words[kind]} {format.list([...named, ...rest])}
      </span>
    </p>
  );
}

export function NextChanges({ moments, now }: { moments: readonly Moment[]; now: number }): ReactNode {
  const t = useText();
  const format = useFormatter();
  const site = useSite();
  if (moments.length === 0) return <p className="p-4 text-sm text-muted">{t("Nothing is scheduled to change.")}</p>;
  return (
    <ol className="divide-y">
      {moments.map(({ at, locales, events, groups }) => (
        <li key={at.getTime()} className="px-4 py-3 text-sm">
          <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
            <AppLink
              href={publishingPath("changes", {
                from: new Date(at.getTime() - 1000).toISOString(),
                to: at.toISOString(),
              })}
              className="font-semibold hover:underline"
            >
              <Time value={at} />
            </AppLink>
            <span className="grow text-xs text-muted" suppressHydrationWarning>
              {format.relativeTime(at, now)}
            </span>
            {events.map(({ id, name, begins }) => (
              <AppLink
                key={id}
                href={eventPath(id)}
                className="rounded-md bg-accent/10 px-1.5 py-1 text-xs font-medium text-accent hover:underline"
              >
                {begins ? t("{name} begins", { name }) : t("{name} ends", { name })}
              </AppLink>
            ))}
          </div>
          {locales && (
            <p className="mt-0.5 text-xs text-muted" suppressHydrationWarning>
              {t("In {markets}", { markets: format.list(locales.map(site.localeName)) })}
            </p>
          )}
          {groups.map((group) => (
            <Group key={`${group.resource} ${group.kind}`} group={group} />
          ))}
        </li>
      ))}
    </ol>
  );
}
