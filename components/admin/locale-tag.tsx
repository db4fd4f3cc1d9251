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
