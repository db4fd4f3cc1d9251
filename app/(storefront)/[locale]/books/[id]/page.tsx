import { content, pageLocale, parseId, recordAlternates } from "almanac-cms/server";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import type { Book } from "@/components/storefront/book";
import { BookDetails } from "@/components/storefront/book-details";
import { books } from "@/db/schema";

interface Props {
  params: Promise<{ id: string }>;
}

const liveBook = cache(async (id: string): Promise<Book> => {
  const options = { locale: await pageLocale(), include: ["authors"] as const };
  return (await content(books).get(parseId(id) ?? notFound(), options)) ?? notFound();
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const book = await liveBook((await params).id);
  return { title: book.title, description: book.synopsis, alternates: await recordAlternates(books, book.id) };
}

export default async function BookPage({ params }: Props): Promise<ReactNode> {
  return <BookDetails book={await liveBook((await params).id)} />;
}
