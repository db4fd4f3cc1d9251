import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Catalogue } from "@/components/storefront/catalogue";
import { books } from "@/db/schema";
import { firstValues, type SearchParams } from "@/lib/admin/paths";
import { lenientPageNumber } from "@/lib/content/paging";
import { content } from "@/server/content";
import { pageLocale } from "@/server/locale";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("books"))("title") };
}

export default async function BooksPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const query = firstValues(await props.searchParams);
  const search = query.q?.trim().slice(0, 200) ?? "";
  const page = await content(books).list({
    locale: await pageLocale(),
    search,
    orderBy: "title",
    include: ["authors"],
    page: lenientPageNumber(query.page),
  });
  return <Catalogue search={search} page={page} />;
}
