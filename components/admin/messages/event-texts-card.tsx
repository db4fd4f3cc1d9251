"use client";
import { type ReactNode, useMemo, useState } from "react";
import type { EventSummary } from "@/lib/admin/event-view";
import { MESSAGES_PATH, withQuery } from "@/lib/admin/paths";
import { languageAttributes } from "@/lib/model/localization/display";
import { Loaded } from "../../inline-edit/loaded";
import { AppLink } from "../../ui/app-link";
import { Button } from "../../ui/button";
import { Card, CardLink } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useSite } from "../site-context";
import { LocaleTag } from "../tags";
import { useLoaded } from "../use-loaded";

/** The messages that have a text for an event. Each leads to its editor in the workbench. */
export function EventTextsCard({ event }: { event: EventSummary }): ReactNode {
  const t = useText();
  const site = useSite();
  const [page, setPage] = useState(1);
  const wanted = useMemo(() => event.texts.count > 0 && { id: event.id, page, limit: 50 }, [event, page]);
  const result = useLoaded(() => call("messages.listForEvent", { id: event.id, ...wanted }), wanted);
  const mayEdit = site.can("edit-messages");
  const workbench = (query: object): string => withQuery(MESSAGES_PATH, { ...query, event: event.id });
  if (!wanted && !mayEdit) return null;
  return (
    <Card
      title={t("Messages")}
      aside={mayEdit && <CardLink href={workbench({ locale: site.globalLocale })}>{t("Add a text")}</CardLink>}
    >
      {!wanted && (
        <p className="px-4 py-3 text-sm text-muted">
          {t("The site’s own wording, such as a heading, can have a text for this event.")}
        </p>
      )}
      {wanted && (
        <Loaded result={result}>
          {({ items, hasNext }) => (
            <ul className="divide-y">
              {items.map(({ locale, key, value, publishReady }) => (
                <li
                  key={`${locale} ${key}`}
                  className="relative flex items-center gap-3 px-4 py-2 has-[a]:hover:bg-hover/60"
                >
                  <LocaleTag locale={locale} className="min-w-20 text-center" />
                  <div className="min-w-0 flex-1">
                    <p className="truncate font-mono text-xs text-muted">
                      {mayEdit ? (
                        <AppLink href={workbench({ locale, q: key })} className="after:absolute after:inset-0">
                          <bdi>{key}</bdi>
                        </AppLink>
                      ) : (
                        <bdi>{key}</bdi>
                      )}
                    </p>
                    <p className="line-clamp-2 text-sm wrap-anywhere">
                      <bdi {...languageAttributes(locale)}>{value}</bdi>
                    </p>
                  </div>
                  {!publishReady && <span className="shrink-0 text-xs font-medium text-caution">{t("Not ready")}</span>}
                </li>
              ))}
              {(hasNext || page > 1) && (
                <li className="flex justify-end gap-2 px-4 py-2">
                  {page > 1 && <Button onClick={() => setPage(page - 1)}>{t("Previous")}</Button>}
                  {hasNext && <Button onClick={() => setPage(page + 1)}>{t("Next")}</Button>}
                </li>
              )}
            </ul>
          )}
        </Loaded>
      )}
    </Card>
  );
}
