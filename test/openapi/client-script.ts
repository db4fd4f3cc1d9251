// The test compiles this beside `almanac.d.ts`, which it generates from the served document, and then runs it.
import createClient from "openapi-fetch";
import type { components, paths } from "./almanac";

type NewBook = components["schemas"]["books.New"];
type Options = Parameters<typeof createClient>[0];

export async function publishAndRead(options: Options, token: string) {
  const visitor = createClient<paths>(options);
  const editor = createClient<paths>({ ...options, headers: { authorization: `Bearer ${token}` } });

  const author = await editor.POST("/authors", { body: { name: "Jane Austen", publishReady: true } });
  if (author.error) throw new Error(author.error.detail);
  const book: NewBook = { title: "Emma", price: "9.50", authors: [author.data.data.id], publishReady: true };
  const created = await editor.POST("/books", { body: book });
  if (created.error) throw new Error(created.error.detail);
  const { id, version, revision } = created.data.data;

  await editor.POST("/books/actions/reduce", { body: { ids: [id], args: { percent: 50 } } });
  const stale = await editor.PATCH("/books/{id}/versions/{version}", {
    params: { path: { id, version } },
    body: { title: "Late", revision },
  });
  const { data: page } = await visitor.GET("/books", {
    params: {
      query: {
        locale: "de-CH",
        include: ["authors"],
        fields: ["title", "price", "authors.name"],
        sort: ["-price", "title"],
        "filter[price][lt]": "5",
        "filter[id][in]": [id, id + 1],
        cursor: "start",
      },
    },
  });
  const lines = page?.data.map(({ title, price, authors = [] }) => {
    const names = authors.map((related) => (typeof related === "number" ? related : related.name));
    return `${title}, ${names.join()}, ${price}`;
  });
  return { lines, nextCursor: page?.meta.nextCursor, conflict: stale.error?.errors?.[0]?.field };
}

/** Never called. The compiler reports each of these directives that has no error under it. */
export async function mistakes(client: ReturnType<typeof createClient<paths>>): Promise<unknown[]> {
  const { data } = await client.GET("/books/{id}", { params: { path: { id: 1 } } });
  return [
    // @ts-expect-error A field that is not there
    data?.data.titel,
    // @ts-expect-error A live record has nothing of its schedule
    data?.data.publishReady,
    // @ts-expect-error The same field in a body
    { title: "Emma", titel: "Emma" } satisfies NewBook,
    // @ts-expect-error A required field is missing
    client.POST("/books", { body: { price: "1" } }),
    // @ts-expect-error A choice that is not offered
    client.POST("/banners", { body: { headline: "Sale", tone: "pink" } }),
    // @ts-expect-error A field that cannot be sorted by
    client.GET("/books", { params: { query: { sort: ["synopsis"] } } }),
    // @ts-expect-error An operator that the field does not have
    client.GET("/books", { params: { query: { "filter[title][gt]": "a" } } }),
    // @ts-expect-error A locale that the site does not have
    client.GET("/books", { params: { query: { locale: "fr-FR" } } }),
    // @ts-expect-error A route that is not there
    client.GET("/books/by-slug/{slug}", { params: { path: { slug: "emma" } } }),
  ];
}
