import { content, pageAlternates, pageLocale } from "almanac-cms/server";
import { gt } from "drizzle-orm";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Banner } from "@/components/storefront/banner";
import { saleEnd } from "@/components/storefront/book";
import { Hero } from "@/components/storefront/hero";
import { PageBlocks, splitOpening } from "@/components/storefront/page-blocks";
import { SaleEnd } from "@/components/storefront/price";
import { Shelf } from "@/components/storefront/shelf";
import { banners, books, home } from "@/db/schema";

export async function generateMetadata(): Promise<Metadata> {
  return { alternates: await pageAlternates((locale) => `/${locale}`) };
}

export default async function HomePage(): Promise<ReactNode> {
  const shelf = { locale: await pageLocale(), include: ["authors"] as const };
  const [t, page, banner, onSale, recent] = await Promise.all([
    getTranslations("home"),
    content(home).first({ locale: shelf.locale }),
    content(banners).first({ locale: shelf.locale, orderBy: "-id" }),
    content(books).list({ ...shelf, where: gt(books.regularPrice, books.price), limit: 6 }),
    content(books).list({ ...shelf, orderBy: "-releaseDate", limit: 12 }),
  ]);
  const saleEnds = onSale.items.map(saleEnd);
  const ends = new Set(saleEnds.map((end) => end?.getTime()));
  const { opening, rest } = splitOpening(page ?? { blocks: [] });
  return (
    <>
      {page && opening.length > 0 ? (
        <PageBlocks page={page} blocks={opening} isOpening />
      ) : (
        <Hero books={[...onSale.items, ...recent.items]} />
      )}
      {banner && <Banner banner={banner} />}
      {onSale.items.length > 0 && (
        <Shelf title={t("onSale")} aside={ends.size === 1 && <SaleEnd end={saleEnds[0]} />} books={onSale.items} />
      )}
      {page && <PageBlocks page={page} blocks={rest} />}
      {recent.items.length > 0 && <Shelf title={t("recent")} books={recent.items} />}
    </>
  );
}
