import { AppLink, localeName, textDirection } from "almanac-cms/react";
import { linkTo } from "almanac-cms/server";
import { BookOpen, Search } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import config from "@/almanac.config";
import { LanguageSwitcher } from "./language-switcher";
import { SearchInput } from "./search-input";
import { ShopFooter } from "./shop-footer";
import { ShopMenu } from "./shop-menu";
import styles from "./shop-frame.module.css";

const LANGUAGES = config.locales.map((code) => ({ code, name: localeName(code), dir: textDirection(code) }));

export async function ShopFrame({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("shop"), getLocale()]);
  const search = await linkTo(`/${locale}/books`);
  return (
    <div className={styles.frame}>
      <a href="#content" className={`shop-button ${styles.skip}`}>
        {t("skip")}
      </a>
      <header className={styles.header}>
        <AppLink href={`/${locale}`} className={`shop-heading ${styles.name}`}>
          <BookOpen aria-hidden size={24} />
          {t("name")}
        </AppLink>
        <nav className={styles.links}>
          <AppLink href={`/${locale}/books`}>{t("allBooks")}</AppLink>
          <ShopMenu />
        </nav>
        <form action={search} role="search" className={styles.search}>
          <SearchInput label={t("searchPlaceholder")} />
          <button aria-label={t("search")}>
            <Search aria-hidden size={18} />
          </button>
        </form>
        <LanguageSwitcher label={t("language")} current={locale} languages={LANGUAGES} />
      </header>
      <main id="content" className={styles.main}>
        {children}
      </main>
      <ShopFooter />
    </div>
  );
}
