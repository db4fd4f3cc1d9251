import { SEARCH_WORDS } from "../catalogue";

export const BOOKS = 10_000;

export interface Requests {
  paths: string[];
  method?: string;
  headers?: Record<string, string>;
  /** `{n}` stands for a number that differs from one request to the next. */
  body?: string;
}

export interface Credentials {
  authorization: string;
  cookie: string;
}

export interface Scenario {
  name: string;
  ours: (credentials: Credentials) => Requests;
  peer: (credentials: Credentials) => Requests;
  /** As multiples of the peer: with the response cache off, and for what it can answer, on. */
  targets: [number, number?];
}

export const pages = (path: string): Requests => ({
  paths: Array.from({ length: 20 }, (_, page) => `${path}${path.includes("?") ? "&" : "?"}page=${page + 1}`),
});

/** Every id once, in an order in which no two neighbours are near each other. */
export const eachBook = (path: (id: number) => string, books = BOOKS): Requests => ({
  paths: Array.from({ length: BOOKS }, (_, n) => path(((n * 48_271) % books) + 1)),
});

export const searches = (path: string): Requests => ({ paths: SEARCH_WORDS.map((word) => path + word) });

const patch = (authorization: string, body: string): Partial<Requests> => ({
  method: "PATCH",
  headers: { authorization, "content-type": "application/json" },
  body,
});

const list = (name: string, sort: string): Scenario => ({
  name,
  ours: () => pages(`/api/v1/books?locale=de-DE&include=authors&total=true&limit=24&sort=${sort}`),
  peer: () => pages(`/api/books?locale=de-DE&depth=1&limit=24&sort=${sort}`),
  targets: [5, 50],
});

export const SCENARIOS = {
  date: list("24 books by date, de-DE with fallback, with authors", "-releaseDate"),
  title: list("The same by title", "title"),
  one: {
    name: "One book with authors",
    ours: () => eachBook((id) => `/api/v1/books/${id}?locale=de-DE&include=authors`),
    peer: () => eachBook((id) => `/api/books/${id}?locale=de-DE&depth=1`),
    targets: [4, 20],
  },
  search: {
    name: "Title search",
    ours: () => searches("/api/v1/books?locale=en-US&include=authors&total=true&limit=24&q="),
    peer: () => searches("/api/books?locale=en-US&depth=1&limit=24&where%5Btitle%5D%5Blike%5D="),
    targets: [5, 50],
  },
  admin: {
    name: "Admin list page of 10 lines, signed in",
    ours: ({ cookie }) => ({ ...pages("/admin/books?limit=10"), headers: { cookie } }),
    peer: ({ cookie }) => ({
      ...pages("/admin/collections/books?limit=10"),
      headers: { cookie, "sec-fetch-site": "same-origin" },
    }),
    targets: [3],
  },
  update: {
    name: "Update and publish, with history",
    ours: ({ authorization }) => ({
      ...eachBook((id) => `/api/v1/books/${id}/versions/Default?locale=en-US`),
      ...patch(authorization, '{"publishReady":true,"price":"{n}"}'),
    }),
    peer: ({ authorization }) => ({
      ...eachBook((id) => `/api/books/${id}?locale=en-US&depth=0`),
      ...patch(authorization, '{"_status":"published","price":{n}}'),
    }),
    targets: [3],
  },
} satisfies Record<string, Scenario>;
