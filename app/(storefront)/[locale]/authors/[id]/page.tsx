import {
  content,
  firstValues,
  lenientPageNumber,
  pageLocale,
  parseId,
  recordAlternates,
  type SearchParams,
} from "almanac-cms/server";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { AuthorDetails } from "@/components/storefront/author-details";
import type { Author } from "@/components/storefront/book";
import { authors, books } from "@/db/schema";

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<SearchParams>;
}

const liveAuthor = cache(
  async (id: string): Promise<Author> =>
    (await content(authors).get(parseId(id) ?? notFound(), { locale: await pageLocale() })) ?? notFound(),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const author = await liveAuthor((await params).id);
  return { title: author.name, description: author.biography, alternates: await recordAlternates(authors, author.id) };
}

export default async function AuthorPage({ params, searchParams }: Props): Promise<ReactNode> {
  const author = await liveAuthor((await params).id);
  const page = await content(books).list({
    locale: await pageLocale(),
    where: { authors: author.id },
    orderBy: "releaseDate",
    include: ["authors"],
    page: lenientPageNumber(firstValues(await searchParams).page),
  });
  return <AuthorDetails author={author} page={page} />;
}
