"use client";

import clsx from "clsx";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import type { Inbox } from "../../../lib/admin/inbox-view";
import { publishingPath, queuePath } from "../../../lib/admin/paths";
import { AppLink } from "../../ui/app-link";
import { Card, CardLink } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { ReviewList } from "../reviews/review-list";
import { UnsentList } from "../reviews/unsent-list";
import { useSite } from "../site-context";
import { Time } from "../time/time";

function Part({ title, more, children }: { title: string; more?: string | false; children: ReactNode }): ReactNode {
  const t = useText();
  return (
    <div>
      <div className="flex min-h-8 items-center justify-between gap-3 border-b bg-canvas px-4">
        <h3 className="text-xs font-medium text-muted">{title}</h3>
        {more && <CardLink href={more}>{t("Show all")}</CardLink>}
      </div>
      {children}
    </div>
  );
}

function Line({
  href,
  title,
  aside,
  children,
}: {
  href: string;
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <li className="relative flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-2.5 text-sm hover:bg-hover/60">
      <div className="min-w-0 grow basis-56">
        <AppLink href={href} className="font-medium wrap-anywhere after:absolute after:inset-0">
          <bdi>{title}</bdi>
        </AppLink>
        <p className="mt-0.5 text-xs wrap-anywhere text-muted">{children}</p>
      </div>
      {aside}
    </li>
  );
}

export function InboxCard({
  inbox: { reviews, mentions, translations, unsent, findings },
}: {
  inbox: Inbox;
}): ReactNode {
  const t = useText();
  const site = useSite();
  const parts = [
    reviews.items.length > 0 && (
      <Part key="reviews" title={t("Reviews")} more={reviews.hasMore && publishingPath("reviews", { show: "waiting" })}>
        <ReviewList reviews={reviews.items} />
      </Part>
    ),
    mentions.items.length > 0 && (
      <Part key="mentions" title={mentions.hasMore ? t("Your latest mentions") : t("Mentions")}>
        <ul className="divide-y">
          {mentions.items.map(({ commentId, author, excerpt, title, path, at }) => (
            <Line
              key={commentId}
              href={path}
              title={title || t("Untitled")}
              aside={<Time value={at} className="text-xs text-muted" />}
            >
              <bdi className="font-medium">{author}</bdi> · <bdi>{excerpt}</bdi>
            </Line>
          ))}
        </ul>
      </Part>
    ),
    translations.items.length > 0 && (
      <Part key="translations" title={t("To translate before a launch")} more={translations.hasMore && queuePath({})}>
        <ul className="divide-y">
          {translations.items.map((due) => (
            <Line
              key={due[0].event.id}
              href={due[0].path}
              title={due[0].event.name}
              aside={<Time value={due[0].launchAt} className="text-xs text-muted" />}
            >
              {due.map(({ locale, count, isPartial, path }) => (
                <AppLink
                  key={locale}
                  href={path}
                  className="relative me-3 inline-block py-1 hover:text-ink hover:underline"
                >
                  {site.briefLocaleName(locale)}:{" "}
                  {isPartial
                    ? t("At least {count, plural, one {# text} other {# texts}}", { count })
                    : t("{count, plural, one {# text} other {# texts}}", { count })}
                </AppLink>
              ))}
            </Line>
          ))}
        </ul>
      </Part>
    ),
    unsent.items.length > 0 && (
      <Part
        key="unsent"
        title={t("Saved, but not sent for review")}
        more={publishingPath("reviews", { show: "unsent" })}
      >
        <UnsentList items={unsent.items} />
      </Part>
    ),
    findings.length > 0 && (
      <Part key="findings" title={t("Starting soon, with something to put right")}>
        <ul className="divide-y">
          {findings.map(({ id, name, start, errors, warnings }) => (
            <Line
              key={id}
              href={publishingPath("preflight", { event: id })}
              title={name}
              aside={
                <span className={clsx("font-medium", errors > 0 ? "text-danger" : "text-caution")}>
                  {t("{count, plural, one {# finding} other {# findings}}", { count: errors + warnings })}
                </span>
              }
            >
              <Time value={start} />
            </Line>
          ))}
        </ul>
      </Part>
    ),
  ].filter(Boolean);
  return (
    <Card title={t("Waiting for you")}>
      {parts.length > 0 ? (
        <div className="divide-y overflow-clip rounded-b-lg">{parts}</div>
      ) : (
        <p className="flex gap-3 p-4 text-sm">
          <CircleCheck className="mt-px text-live" />
          {t("Nothing waits for you.")}
        </p>
      )}
    </Card>
  );
}
