"use client";
import clsx from "clsx";
import type { ReactNode } from "react";
import { useText } from "../ui/use-text";
import { useSite } from "./site-context";

const TAG = "shrink-0 rounded border px-1 text-[0.6875rem] font-medium whitespace-nowrap text-muted";

export function LocaleTag({
  locale,
  title,
  className,
}: {
  locale: string;
  title?: string;
  className?: string;
}): ReactNode {
  const { localeName, briefLocaleName } = useSite();
  return (
    <span title={title ?? localeName(locale)} className={clsx(TAG, className)}>
      {briefLocaleName(locale)}
    </span>
  );
}

export function LocaleTags({ locales }: { locales: readonly string[] }): ReactNode {
  const t = useText();
  const all = useSite().locales;
  if (all.length > 2 && all.every(({ code }) => locales.includes(code)))
    return <span className={TAG}>{t("All locales")}</span>;
  return (
    <span className="inline-flex flex-wrap gap-1">
      {locales.map((locale) => (
        <LocaleTag key={locale} locale={locale} />
      ))}
    </span>
  );
}

export function VersionTag({ name }: { name: string }): ReactNode {
  return (
    <bdi className="block max-w-40 truncate rounded-md bg-hover px-1.5 py-0.5 text-xs font-medium text-ink">{name}</bdi>
  );
}
