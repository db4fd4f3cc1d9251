import { withQuery } from "almanac-cms/react";
import {
  content,
  firstValues,
  lenientPageNumber,
  pageAlternates,
  pageLocale,
  type SearchParams,
} from "almanac-cms/server";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Catalogue } from "@/components/storefront/catalogue";
import { books } from "@/db/schema";

interface Props {
  searchParams: Promise<SearchParams>;
}

export async function generateMetadata({ searchParams }: Props): Promise<Metadata> {
  const query = firstValues(await searchParams);
  const title = (await getTranslations("books"))("title");
  if (query.q?.trim()) return { title, robots: { index: false } };
  const page = lenientPageNumber(query.page);
  return {
    title,
    alternates: await pageAlternates((locale) => withQuery(`/${locale}/books`, { page: page > 1 ? page : undefined })),
  };
}

export default async function BooksPage(props: Props): Promise<ReactNode> {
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
