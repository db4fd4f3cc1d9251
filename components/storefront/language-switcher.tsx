"use client";
import { localeCookie, useLinkTo, usePagePath } from "almanac-cms/react";
import { Check, Globe } from "lucide-react";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import styles from "./language-switcher.module.css";

interface Props {
  label: string;
  current: string;
  languages: readonly { code: string; name: string; dir: string }[];
}

const remember = (locale: string): void => void (document.cookie = localeCookie(locale, location.href));

/** Plain links in a native popover, so that it works before any script has run. */
export function LanguageSwitcher({ label, current, languages }: Props): ReactNode {
  const linkTo = useLinkTo();
  const path = usePagePath().replace(/^\/[^/]*/, "");
  const query = useSearchParams().toString();
  return (
    <nav aria-label={label} className={styles.switcher}>
      <button popoverTarget="languages">
        <Globe aria-hidden size={18} />
        <span>{languages.find(({ code }) => code === current)?.name}</span>
      </button>
      <ul id="languages" popover="auto">
        {languages.map(({ code, name, dir }) => (
          <li key={code}>
            <a
              href={linkTo(`/${code}${path}${query && `?${query}`}`)}
              hrefLang={code}
              aria-current={code === current}
              onClick={() => remember(code)}
            >
              <span lang={code} dir={dir}>
                {name}
              </span>
              {code === current && <Check aria-hidden size={16} />}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
