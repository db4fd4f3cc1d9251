import clsx from "clsx";
import type { ReactNode } from "react";

export function LocaleTag({
  locale,
  title,
  className,
}: {
  locale: string;
  title?: string;
  className?: string;
}): ReactNode {
  return (
    <span
      title={title}
      className={clsx(
        "shrink-0 rounded border px-1 text-[0.6875rem] font-medium whitespace-nowrap text-muted",
        className,
      )}
    >
      {locale}
    </span>
  );
}

export function LocaleTags({ locales }: { locales: readonly string[] }): ReactNode {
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
