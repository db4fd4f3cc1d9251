import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";

export interface Paging {
  /** Counted from 1. */
  page?: number;
  limit?: number;
}

export interface Page<Item> {
  items: Item[];
  page: number;
  limit: number;
  hasNext: boolean;
}

export const DEFAULT_LIMIT = 24;
export const MAX_PAGE = 1_000_000;

const FROM_ONE = say("This must be a whole number from 1.");
const pagingSchema = z.object({
  page: z
    .int(FROM_ONE)
    .min(1, FROM_ONE)
    .max(MAX_PAGE, say("This can be at most {max}.", { max: MAX_PAGE }))
    .default(1),
  limit: z.int(FROM_ONE).min(1, FROM_ONE).default(DEFAULT_LIMIT),
});

export const MAX_LIMIT = 100;

/** A page as an operation's caller asks for it. */
export const pagingInput = z.object({
  page: pagingSchema.shape.page.unwrap().optional().describe("Counted from 1."),
  limit: pagingSchema.shape.limit
    .unwrap()
    .max(MAX_LIMIT, say("This can be at most {max}.", { max: MAX_LIMIT }))
    .optional()
    .describe(`The default is ${DEFAULT_LIMIT}.`),
});

/** Fetches one row more than the page holds, which tells whether another follows without counting. */
export async function fetchPage<Item>(
  paging: Paging,
  fetch: (slice: { limit: number; offset: number }) => Promise<Item[]>,
): Promise<Page<Item>> {
  const { page, limit } = parseInput(pagingSchema, paging);
  const found = await fetch({ limit: limit + 1, offset: (page - 1) * limit });
  return { items: found.slice(0, limit), page, limit, hasNext: found.length > limit };
}

/** For pages that people open: a page number that makes no sense gives the first page, not an error. */
export function lenientPageNumber(text: string | undefined): number {
  return pagingSchema.shape.page.safeParse(Number(text)).data ?? 1;
}

/** A page of a list that is in memory already. */
export async function slicePage<Item>(paging: Paging, items: readonly Item[]): Promise<Page<Item> & { total: number }> {
  const page = await fetchPage(paging, async ({ limit, offset }) => items.slice(offset, offset + limit));
  return { ...page, total: items.length };
}

export const mapPage = <Item, Made>(page: Page<Item>, make: (item: Item) => Made): Page<Made> => ({
  ...page,
  items: page.items.map(make),
});
