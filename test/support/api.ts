import { beforeEach, expect } from "vitest";
import bookstore from "../../almanac.config";
import type { Config } from "../../lib";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { openSite } from "./site";

type Api = ReturnType<typeof createApi>;

/** Sends `"PATCH /books/1"`. A body that is not text or bytes already goes as JSON. */
export function clientOf(api: Api, token: () => string | undefined) {
  return async (line: string, body?: unknown, headers = {}) => {
    const [method, path] = line.split(/ (.*)/);
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    const response = await api(
      new Request(`http://site.test/api/v1${path}`, {
        method,
        headers: token() === undefined ? headers : { ...headers, authorization: `Bearer ${token()}` },
        body: isRaw ? (body as BodyInit) : JSON.stringify(body),
      }),
    );
    const text = await response.text();
    const json = text && response.headers.get("content-type")?.includes("json") ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, body: json ?? (text || undefined), data: json?.data };
  };
}

/** A site's API, by default the bookstore's, on an empty database, with a client that has an admin's token and one that has none. */
export async function openApi(config: Config = bookstore) {
  const site = await openSite(config);
  const api = createApi(site);
  let adminToken: string;
  beforeEach(async () => void (adminToken = await createApiToken(site.system, { name: "Tests", role: "admin" })));
  const admin = clientOf(api, () => adminToken);

  /** Posts something that a test needs to be there, and gives its id. */
  async function create(path: string, body: object): Promise<number> {
    const created = await admin(`POST ${path}`, body);
    if (created.status !== 201) throw new Error(`POST ${path}: ${created.body.detail}`);
    return created.data.id;
  }
  const withToken = (token?: string) => clientOf(api, () => token);
  return { site, api, admin, visitor: withToken(), withToken, create };
}

/** Matches a problem document that names exactly these fields. */
export const problem = (status: number, ...fields: string[]) => ({
  status,
  body: {
    status,
    title: expect.any(String),
    detail: expect.any(String),
    ...(fields.length > 0 && { errors: fields.map((field) => ({ field, detail: expect.any(String) })) }),
  },
});
