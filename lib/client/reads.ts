import type { Freshness } from "./freshness";
import type { AnySite, FieldPath, IncludePath, Item, ResourceName, SluggedName } from "./shapes";

export interface Answer<Data> extends Freshness {
  data: Data;
}

export interface ListAnswer<Data> extends Answer<Data[]> {
  meta: { limit: number; hasNext: boolean; page?: number; nextCursor?: string | null; total?: number };
}

export type Address<Site extends AnySite = AnySite> =
  | { kind: "record"; resource: ResourceName<Site>; id: number; locale: Site["locale"]; path: string }
  | { kind: "redirect"; to: string; permanent: boolean };

interface View<Site extends AnySite> {
  locale?: Site["locale"];
  /** This and the next two need an API token. */
  at?: Date | string;
  includeDrafts?: boolean;
  ignoreReady?: boolean;
  signal?: AbortSignal;
}

export interface RecordQuery<Site extends AnySite, Include, Only> extends View<Site> {
  include?: readonly Include[];
  fields?: readonly Only[];
}

type SortKey<Site extends AnySite, Name extends string> = `${"" | "-"}${Site["resources"][Name]["sort"]}`;

export interface ListQuery<Site extends AnySite, Name extends string, Include, Only> extends RecordQuery<
  Site,
  Include,
  Only
> {
  filter?: Site["resources"][Name]["filter"];
  sort?: SortKey<Site, Name> | readonly SortKey<Site, Name>[];
  q?: string;
  page?: number;
  limit?: number;
  cursor?: string;
  total?: boolean;
}

interface Results<Data> {
  list: Promise<ListAnswer<Data>>;
  first: Promise<Answer<Data | undefined>>;
  pages: AsyncGenerator<ListAnswer<Data>, void>;
  all: AsyncGenerator<Data, void>;
}

type Many<Site extends AnySite, Kind extends keyof Results<unknown>> = <
  Name extends ResourceName<Site>,
  Include extends IncludePath<Site, Name> = never,
  Only extends FieldPath<Site, Name, Include> = never,
>(
  resource: Name,
  query?: ListQuery<Site, Name, Include, Only>,
) => Results<NoInfer<Item<Site, Name, Include, Only>>>[Kind];

type One<Site extends AnySite, Names extends string, Key> = <
  Name extends Names,
  Include extends IncludePath<Site, Name> = never,
  Only extends FieldPath<Site, Name, Include> = never,
>(
  resource: Name,
  key: Key,
  query?: RecordQuery<Site, Include, Only>,
) => Promise<Answer<NoInfer<Item<Site, Name, Include, Only>>>>;

/** Where nothing is live, `get`, `bySlug` and `lookUp` throw an `ApiError` whose code is `not-found`. */
export interface Reads<Site extends AnySite> {
  list: Many<Site, "list">;
  /** Also for a resource that has one record. */
  first: Many<Site, "first">;
  /** Each page of a list, by cursor. Given a `page`, it goes on from there by number. */
  pages: Many<Site, "pages">;
  /** Each record of those pages. */
  all: Many<Site, "all">;
  get: One<Site, ResourceName<Site>, number>;
  bySlug: One<Site, SluggedName<Site>, string>;
  /** The record at a path or at a front end's whole address, or the end of its redirects. */
  lookUp(address: string, query?: View<Site>): Promise<Answer<Address<Site>>>;
  /** Where each of some records is on the site, by id. Those that are not live are left out. */
  addresses(
    resource: ResourceName<Site>,
    ids: readonly number[],
    query?: View<Site>,
  ): Promise<Answer<Partial<Record<number, string>>>>;
  /** From key to ICU text. */
  messages(
    locale: Site["locale"],
    query?: Omit<View<Site>, "locale" | "includeDrafts"> & { scope?: string },
  ): Promise<Answer<Record<string, string>>>;
  /** Any other GET of the API, such as a plugin's. */
  read<Data = unknown>(path: string, query?: object): Promise<Answer<Data>>;
}

export type Query = { cursor?: string; page?: number; signal?: AbortSignal; [parameter: string]: unknown };

export type Read = (path: string, query?: Query) => Promise<ListAnswer<unknown>>;

/** A segment of dots would be a step up in the path, and an empty one would name the list. Neither is any record's. */
const segment = (text: string | number): string => encodeURIComponent(String(text).replace(/^\.{0,2}$/, "$& "));

export function readsOf<Site extends AnySite>(read: Read): Reads<Site> {
  const list: Read = (resource, query) => read(segment(resource), query);

  async function* pages(resource: string, query: Query = {}): AsyncGenerator<ListAnswer<unknown>, void> {
    for (let next: Query = query.page ? {} : { cursor: query.cursor ?? "start" }; ;) {
      const answer = await list(resource, { ...query, ...next });
      const { hasNext, page, nextCursor } = answer.meta;
      yield answer;
      if (!hasNext) return;
      next = nextCursor ? { cursor: nextCursor } : { page: Number(page) + 1 };
    }
  }

  const reads = {
    read,
    list,
    pages,
    async *all(resource: string, query?: Query) {
      for await (const { data } of pages(resource, { ...query, limit: query?.limit ?? 100 })) yield* data;
    },
    async first(resource: string, query?: Query) {
      const { data, keepUntil, isPrivate } = await list(resource, { ...query, limit: 1 });
      return { data: data[0], keepUntil, isPrivate };
    },
    get: (resource: string, id: number, query?: Query) => read(`${segment(resource)}/${segment(id)}`, query),
    bySlug: (resource: string, slug: string, query?: Query) =>
      read(`${segment(resource)}/by-slug/${segment(slug)}`, query),
    lookUp: (path: string, query?: Query) => read("publishing/address", { ...query, path }),
    addresses: (resource: string, ids: number[], query?: Query) =>
      read("publishing/addresses", { ...query, resource, ids }),
    messages: (locale: string, query?: Query) => read(`messages/${segment(locale)}`, query),
  } satisfies Record<keyof Reads<Site>, unknown>;
  // What the data is, only the site's types can say.
  return reads as unknown as Reads<Site>;
}
