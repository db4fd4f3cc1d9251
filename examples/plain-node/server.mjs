// The bookstore's pages from another origin, with nothing but node:http and almanac-cms/client.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { ApiError, createClient } from "almanac-cms/client";
import { authorPage, bookPage, homePage, infoPage, layout, LOCALES, notFound, shelfPage } from "./pages.mjs";

const { ALMANAC_API = "http://127.0.0.1:3000/api/v1", PORT = "4000" } = process.env;

/** @type {import("almanac-cms/client").Client<import("./almanac").Site>} */
const cms = createClient({ url: ALMANAC_API });
const style = readFileSync(new URL("style.css", import.meta.url));
const RECORD_PAGES = { books: bookPage, authors: authorPage, pages: infoPage };

/** @typedef {{ status: number, headers?: Record<string, string>, body?: string | Buffer }} Reply */

/** @param {import("./pages.mjs").View} view @param {URL} url @returns {Promise<Reply>} */
async function route(view, url) {
  const { page, locale } = view;
  /** @type {(to: string, status?: number) => Reply} */
  const redirect = (to, status = 307) => ({ status, headers: { location: page.redirectTo(to) } });
  /** @type {(content: import("./pages.mjs").Content, status?: number) => Promise<Reply>} */
  const show = async (content, status = 200) => ({ status, body: await layout(view, content) });

  if (!LOCALES.some((one) => one === url.pathname.split("/")[1]))
    return redirect(`/${locale}${url.pathname.replace(/\/$/, "")}${url.search}`);
  if (url.pathname === `/${locale}`) return show(await homePage(view));
  if (url.pathname === `/${locale}/books`) return show(await shelfPage(view, url.searchParams));
  try {
    const { data: found } = await page.lookUp(url.pathname);
    if (found.kind === "redirect") return redirect(found.to, found.permanent ? 308 : 307);
    const render = RECORD_PAGES[/** @type {keyof typeof RECORD_PAGES} */ (found.resource)];
    return await show(await render(view, found.id));
  } catch (error) {
    if (error instanceof ApiError && error.code === "not-found") return show(notFound(view), 404);
    throw error;
  }
}

/** @param {string} address @returns {Promise<Reply>} */
async function answer(address) {
  const url = new URL(`http://localhost:${PORT}${address}`);
  if (url.pathname === "/style.css") return { status: 200, headers: { "content-type": "text/css" }, body: style };
  // It follows the preview that the address names, and notes how long each answer holds.
  const page = cms.forPage(url);
  const locale = LOCALES.find((one) => one === url.pathname.split("/")[1]) ?? "en-US";
  const reply = await page
    .messages(locale)
    .then(({ data: words }) => route({ page, locale, words }, url))
    .catch(failure);
  return { ...reply, headers: { "content-type": "text/html; charset=utf-8", ...page.headers(), ...reply.headers } };
}

/** @param {unknown} error @returns {Reply} */
function failure(error) {
  const headers = { "content-type": "text/plain; charset=utf-8", "cache-control": "no-store" };
  // Such as a preview that has ended, or a page number that is none.
  if (error instanceof ApiError && ["unauthenticated", "invalid"].includes(error.code))
    return { status: error.status, headers, body: error.message };
  console.error(error);
  return { status: 502, headers, body: "The shop cannot be reached. Try again in a moment." };
}

createServer(async (request, response) => {
  const { status, headers, body } = await answer(request.url ?? "/").catch(failure);
  response.writeHead(status, headers).end(body);
}).listen(Number(PORT), "localhost", () => console.log(`The shop is at http://localhost:${PORT}`));
