import type { ItemOf } from "almanac-cms";
import { content, pageLocale, recordAt, recordMetadata, type SearchParams } from "almanac-cms/server";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { InfoPage } from "@/components/storefront/info-page";
import { infoPages } from "@/db/schema";

interface Props {
  params: Promise<{ path: string[] }>;
  searchParams: Promise<SearchParams>;
}

const livePage = cache(
  async (id: number, locale: string) => (await content(infoPages).get(id, { locale })) ?? notFound(),
);

/** A former address redirects, and so does another locale's, which is what the language switcher brings along. */
async function pageOf({ params, searchParams }: Props): Promise<ItemOf<typeof infoPages>> {
  const { id, locale } = await recordAt(`/${await pageLocale()}/pages/${(await params).path.join("/")}`, searchParams);
  return livePage(id, locale);
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return recordMetadata(infoPages, await pageOf(props));
}

export default async function Page(props: Props): Promise<ReactNode> {
  return <InfoPage page={await pageOf(props)} />;
}
