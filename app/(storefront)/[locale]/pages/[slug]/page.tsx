import type { RowOf } from "almanac-cms";
import { content, pageLocale, recordAlternates, slugSpellings } from "almanac-cms/server";
import type { Metadata } from "next";
import { notFound, redirect } from "next/navigation";
import { cache, type ReactNode } from "react";
import config from "@/almanac.config";
import { InfoPage } from "@/components/storefront/info-page";
import { infoPages } from "@/db/schema";

interface Props {
  params: Promise<{ slug: string }>;
}

async function pageAt(segment: string, locale: string): Promise<RowOf<typeof infoPages> | undefined> {
  for (const slug of slugSpellings(segment)) {
    const page = await content(infoPages).first({ locale, where: { slug } });
    if (page) return page;
  }
  return undefined;
}

/** Another locale's slug, which is what the language switcher brings along, leads to this locale's. */
const livePage = cache(async (segment: string): Promise<RowOf<typeof infoPages>> => {
  const locale = await pageLocale();
  const page = await pageAt(segment, locale);
  if (page) return page;
  for (const other of config.locales) {
    const foreign = await pageAt(segment, other);
    const own = foreign && (await content(infoPages).get(foreign.id, { locale }));
    if (own) redirect(`/${locale}/pages/${encodeURIComponent(own.slug)}`);
  }
  return notFound();
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const page = await livePage((await params).slug);
  return { title: page.title, alternates: await recordAlternates(infoPages, page.id) };
}

export default async function Page({ params }: Props): Promise<ReactNode> {
  return <InfoPage page={await livePage((await params).slug)} />;
}
