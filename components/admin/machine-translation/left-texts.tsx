"use client";
import { type ReactNode, useState } from "react";
import { MESSAGES_PATH, withQuery } from "@/lib/admin/paths";
import type { TextPlace } from "@/lib/schema/translation-run-tables";
import { AppLink } from "../../ui/app-link";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { useLoaded } from "../use-loaded";

function Place({ place, locale }: { place: TextPlace; locale: string }): ReactNode {
  const { resources, firstVersion } = useSite();
  if ("key" in place) {
    const path = withQuery(MESSAGES_PATH, { locale, q: place.key, event: place.eventId });
    return (
      <AppLink href={path} className="font-medium wrap-anywhere hover:underline">
        <bdi>{place.key}</bdi>
      </AppLink>
    );
  }
  const field = resources.find(({ name }) => name === place.resource)?.fields.find(({ name }) => name === place.field);
  const details = [place.version !== firstVersion && place.version, field?.label ?? place.label].filter(Boolean);
  return (
    <>
      <RowLink row={{ ...place, locale }} /> <span className="text-muted">· {details.join(" · ")}</span>
    </>
  );
}

/** The texts that a run has not translated, each with its reason. */
export function LeftTexts({ id, locale, count }: { id: number; locale: string; count: number }): ReactNode {
  const t = useText();
  const [isOpen, setOpen] = useState(false);
  const loaded = useLoaded(() => call("machine.leftTexts", { id }), isOpen && count);
  const texts = loaded?.ok ? loaded.data : [];
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="py-1 font-medium text-caution">
        {t("{count, plural, one {# text needs a person} other {# texts need a person}}", { count })}
      </summary>
      {loaded?.ok === false && <Notice tone="danger">{loaded.message}</Notice>}
      <ul className="max-h-64 divide-y overflow-y-auto">
        {texts.map(({ place, outcome, problem }) => (
          <li key={JSON.stringify(place)} className="py-1.5">
            <Place place={place} locale={locale} />
            <p className="text-xs wrap-anywhere text-muted">
              {problem ??
                (outcome === "kept"
                  ? t("It is outdated, and a person wrote it.")
                  : t("It changed meanwhile, and was left as it is."))}
            </p>
          </li>
        ))}
      </ul>
      {loaded?.ok && texts.length < count && (
        <p className="text-xs text-muted">{t("These are the first {count, number}.", { count: texts.length })}</p>
      )}
    </details>
  );
}
