import { pageLocale, recordAt, type SearchParams } from "almanac-cms/server";
import { notFound } from "next/navigation";

interface Props {
  params: Promise<{ rest: string[] }>;
  searchParams: Promise<SearchParams>;
}

/** Follows the editors' redirects. Any other address gets the shop's layout, so that its 404 is in the visitor's language. */
export default async function UnknownPage({ params, searchParams }: Props): Promise<never> {
  await recordAt(`/${await pageLocale()}/${(await params).rest.join("/")}`, searchParams);
  notFound();
}
