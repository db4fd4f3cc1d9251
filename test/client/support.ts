import bookstore from "../../almanac.config";
import { defineConfig } from "../../lib";
import { createClient } from "../../lib/client";

export const API = "http://cms.test/api/v1";
export const SHOP = "https://shop.test";

/** A client that calls an API in this process. */
export const clientOver = (api, options = {}) => createClient({ url: API, fetch: api, ...options });

/** The bookstore with its pages on a front end, but for the authors', and with the ISBN as a private field. */
export function headless(more = {}) {
  const { name, locales, fallbacks, timeZone } = bookstore;
  const resources = bookstore.resources.map(({ name, table, options, sitePath }) => ({
    table,
    options: {
      ...options,
      ...(name === "books" && { fields: { ...options.fields, isbn: { private: true } } }),
      ...(sitePath && name !== "authors" && { sitePath: (record) => SHOP + sitePath(record) }),
    },
  }));
  return defineConfig({ name, locales, fallbacks, timeZone, resources, frontEnds: [SHOP], ...more });
}
