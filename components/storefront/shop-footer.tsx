import { AppLink, fieldLanguage } from "almanac-cms/react";
import { content, sitePaths } from "almanac-cms/server";
import { getFormatter, getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { infoPages, settings } from "@/db/schema";
import { PlainLink } from "./plain-link";
import styles from "./shop-frame.module.css";

export async function ShopFooter(): Promise<ReactNode> {
  const [t, format, locale] = await Promise.all([getTranslations("shop"), getFormatter(), getLocale()]);
  const [shop, pages] = await Promise.all([
    content(settings).first({ locale }),
    content(infoPages).list({ locale, where: { parent: null }, limit: 6 }),
  ]);
  const paths = await sitePaths(
    infoPages,
    pages.items.map(({ id }) => id),
    { locale },
  );
  const methods = shop?.paymentMethods.map((method) => t(`payment.${method}`)) ?? [];
  return (
    <footer className={styles.footer}>
      <div>
        <p>{t("tagline")}</p>
        {methods.length > 0 && <p>{t("payWith", { methods: format.list(methods, { type: "disjunction" }) })}</p>}
      </div>
      <div className={styles.footerLinks}>
        {pages.items.map((page) => (
          <AppLink key={page.id} href={paths.get(page.id) ?? `/${locale}`} {...fieldLanguage(page, "title")}>
            {page.title}
          </AppLink>
        ))}
        {shop?.links.map(({ id, label, address }, position) => (
          <PlainLink key={position} href={address} {...fieldLanguage(shop, `links.${id ?? position + 1}.label`)}>
            {label}
          </PlainLink>
        ))}
        {shop?.contactEmail && <a href={`mailto:${shop.contactEmail}`}>{shop.contactEmail}</a>}
        <AppLink href="/admin">{t("admin")}</AppLink>
      </div>
    </footer>
  );
}
