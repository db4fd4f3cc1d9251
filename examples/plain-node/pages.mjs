import { Html, html } from "./html.mjs";

/** @import { Item, PageClient } from "almanac-cms/client" */
/** @import { Locale, Site } from "./almanac" */
/** @typedef {{ page: PageClient<Site>, locale: Locale, words: Record<string, string> }} View */
/** @typedef {{ title: string | undefined, main: Html }} Content */
/** @typedef {Item<Site, "books", "authors">} Book */

/** @type {readonly Locale[]} */
export const LOCALES = ["en-US", "de-DE", "de-CH", "ja-JP", "ar-SA"];

/** For messages without arguments. Any ICU library formats the others. @param {View} view @param {string} key */
const say = ({ page, words }, key) => html`<span ${page.editableMessage(key)}>${words[key]}</span>`;

/** @param {View} view @param {string | null} text */
const prose = ({ page }, text) => new Html(page.richText(text, { sizes: "(width < 46rem) 90vw, 42rem" }));

/** @param {View} view @param {Book} book @param {string} sizes */
function cover({ page }, book, sizes) {
  const mark = page.editable("books", book, "coverImage");
  if (book.coverImage) return new Html(page.image(book.coverImage, { class: "cover", sizes, ...mark }));
  return html`<div class="cover" aria-hidden="true" style="--hue: ${(book.id * 47) % 360}" ${mark}>${book.title}</div>`;
}

/** @param {View} view @param {Book} book */
function price({ page, locale }, book) {
  if (!book.price || !book.currency) return "";
  const money = new Intl.NumberFormat(locale, { style: "currency", currency: book.currency });
  const [now, usual] = [Number(book.price), Number(book.regularPrice)];
  return html`<p class="price" ${page.editable("books", book, "price")}>
    <b>${money.format(now)}</b> ${usual > now && html`<s>${money.format(usual)}</s>`}
  </p>`;
}

/** @param {View} view @param {Book[]} books */
const shelf = (view, books) =>
  html`<ul class="shelf">
    ${books.map(
      (book) =>
        html`<li>
          <a href="/${view.locale}/books/${book.id}">
            ${cover(view, book, "12rem")}
            <strong dir="auto" ${view.page.editable("books", book, "title")}>${book.title}</strong>
          </a>
          <p class="quiet">${book.authors.map(({ name }) => name).join(", ")}</p>
          ${price(view, book)}
        </li>`,
    )}
  </ul>`;

/** @typedef {Item<Site, "pages", "blocks.books.authors">["blocks"]} Blocks */

/** @param {View} view @param {(path: string) => object} markOf @param {Blocks} blocks @param {string} path @returns {Html[]} */
function blocksOf(view, markOf, blocks, path = "blocks") {
  return blocks.map((block) => {
    const mark = (/** @type {string} */ field) => markOf(`${path}.${block.id}.${field}`);
    switch (block.type) {
      case "hero":
        return html`<section class="hero">
          <div>
            <h2 dir="auto" ${mark("heading")}>${block.heading}</h2>
            <p dir="auto" ${mark("text")}>${block.text}</p>
            ${block.link && html`<a class="button" href="${block.link}" ${mark("linkText")}>${block.linkText}</a>`}
          </div>
          ${new Html(view.page.image(block.image, { sizes: "(width < 46rem) 100vw, 34rem", ...mark("image") }))}
        </section>`;
      case "text":
        return html`<div class="prose" dir="auto" ${mark("body")}>${prose(view, block.body)}</div>`;
      case "picture":
        return html`<figure>
          ${new Html(view.page.image(block.image, { ...mark("image") }))}
          ${block.caption && html`<figcaption class="quiet" ${mark("caption")}>${block.caption}</figcaption>`}
        </figure>`;
      case "bookRow":
        return html`<section>
          ${block.heading && html`<h2 ${mark("heading")}>${block.heading}</h2>`} ${shelf(view, block.books)}
        </section>`;
      case "columns":
        return html`<section class="columns">
          <div>${blocksOf(view, markOf, block.first, `${path}.${block.id}.first`)}</div>
          <div>${blocksOf(view, markOf, block.second, `${path}.${block.id}.second`)}</div>
        </section>`;
    }
  });
}

/** @param {View} view @returns {Promise<Content>} */
export async function homePage(view) {
  const { page, locale, words } = view;
  const [{ data: home }, { data: books }] = await Promise.all([
    page.first("home", { locale, include: ["blocks.books.authors"] }),
    page.list("books", { locale, include: ["authors"], sort: "-releaseDate", limit: 6 }),
  ]);
  const main = html`<header class="opening">
      <h1>${say(view, "home.title")}</h1>
      <p class="quiet">${say(view, "home.text")}</p>
      <a class="button" href="/${locale}/books">${say(view, "home.browse")}</a>
    </header>
    <section>
      <h2>${say(view, "home.recent")}</h2>
      ${shelf(view, books)}
    </section>
    ${home && blocksOf(view, (path) => page.editable("home", home, /** @type {"blocks"} */ (path)), home.blocks)}`;
  return { title: words["home.title"], main };
}

/** @param {View} view @param {URLSearchParams} asked @returns {Promise<Content>} */
export async function shelfPage(view, asked) {
  const { page, locale, words } = view;
  const [q, cursor] = [asked.get("q") ?? "", asked.get("cursor") ?? "start"];
  const { data, meta } = await page.list("books", { locale, include: ["authors"], sort: "title", q, cursor });
  const next = meta.nextCursor && `?${new URLSearchParams({ q, cursor: meta.nextCursor })}`;
  const main = html`<h1>${say(view, "books.title")}</h1>
    ${data.length > 0 ? shelf(view, data) : html`<p class="quiet">${say(view, "books.emptyTitle")}</p>`}
    ${next && html`<p><a class="button" href="${next}">${say(view, "pager.next")}</a></p>`}`;
  return { title: words["books.title"], main };
}

/** @param {View} view @param {number} id @returns {Promise<Content>} */
export async function bookPage(view, id) {
  const { page, locale } = view;
  const { data: book } = await page.get("books", id, { locale, include: ["authors"] });
  const main = html`<article class="book">
    ${cover(view, book, "20rem")}
    <div>
      <h1 dir="auto" ${page.editable("books", book, "title")}>${book.title}</h1>
      <p class="authors">
        ${book.authors.map(
          (one) =>
            html`<a href="/${locale}/authors/${one.id}" ${page.editable("authors", one, "name")}>${one.name}</a>`,
        )}
      </p>
      ${price(view, book)}
      <p class="prose" dir="auto" ${page.editable("books", book, "synopsis")}>${book.synopsis}</p>
      ${book.review && html`<h2>${say(view, "book.review")}</h2>`}
      <div class="prose" dir="auto" ${page.editable("books", book, "review")}>${prose(view, book.review)}</div>
    </div>
  </article>`;
  return { title: book.title, main };
}

/** @param {View} view @param {number} id @returns {Promise<Content>} */
export async function authorPage(view, id) {
  const { page, locale } = view;
  const [{ data: author }, { data: books }] = await Promise.all([
    page.get("authors", id, { locale, fields: ["name", "biography"] }),
    page.list("books", { locale, include: ["authors"], filter: { authors: id } }),
  ]);
  const main = html`<header>
      <h1 dir="auto" ${page.editable("authors", author, "name")}>${author.name}</h1>
      <p class="prose" dir="auto" ${page.editable("authors", author, "biography")}>${author.biography}</p>
    </header>
    ${shelf(view, books)}`;
  return { title: author.name, main };
}

/** @param {View} view @param {number} id @returns {Promise<Content>} */
export async function infoPage(view, id) {
  const { page, locale } = view;
  const { data } = await page.get("pages", id, { locale, include: ["blocks.books.authors"] });
  const main = html`<h1 dir="auto" ${page.editable("pages", data, "title")}>${data.title}</h1>
    ${data.body && html`<div class="prose" ${page.editable("pages", data, "body")}>${prose(view, data.body)}</div>`}
    ${blocksOf(view, (path) => page.editable("pages", data, /** @type {"blocks"} */ (path)), data.blocks)}`;
  return { title: data.seoTitle ?? data.title, main };
}

/** @param {View} view @returns {Content} */
export const notFound = (view) => ({
  title: view.words["notFound.title"],
  main: html`<header class="opening">
    <h1>${say(view, "notFound.title")}</h1>
    <p class="quiet">${say(view, "notFound.text")}</p>
  </header>`,
});

/** @param {View} view */
async function menuLinks({ page, locale }) {
  const { data: menu } = await page.first("menu", { locale, include: ["items.record"] });
  const links = (menu?.items ?? []).map(async (entry) => {
    if (entry.type === "address") return html`<a href="${entry.address}">${entry.label}</a>`;
    const { record, label } = entry;
    if (!record) return "";
    const { data: addresses } = await page.addresses(`${entry.type}s`, [record.id], { locale });
    return html`<a href="${addresses[record.id]}">${label ?? ("title" in record ? record.title : record.name)}</a>`;
  });
  return Promise.all(links);
}

/** Lets a live preview update the page in place. Without it, the page is loaded again for each change. */
const REFRESH = new Html(`<script>
  window.almanacRefresh = async (address) => {
    const response = await fetch(address);
    if (!response.ok) throw new Error("The page did not come.");
    document.body.replaceWith(new DOMParser().parseFromString(await response.text(), "text/html").body);
  };
</script>`);

/** @param {View} view @param {Content} content */
export async function layout(view, { title, main }) {
  const { page, locale, words } = view;
  const nameOf = (/** @type {string} */ code) => new Intl.DisplayNames(code, { type: "language" }).of(code);
  return html`<!doctype html>
    <html lang="${locale}" dir="${locale === "ar-SA" ? "rtl" : "ltr"}">
      <head>
        <meta charset="utf-8" />
        ${new Html(page.script())} ${page.isPreview && REFRESH}
        <meta name="viewport" content="width=device-width" />
        <title>${title} · ${words["shop.name"]}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/style.css" />
      </head>
      <body>
        <header class="bar">
          <a class="name" href="/${locale}">${say(view, "shop.name")}</a>
          <nav><a href="/${locale}/books">${say(view, "shop.allBooks")}</a> ${await menuLinks(view)}</nav>
          <form role="search" action="/${locale}/books">
            <input
              type="search"
              name="q"
              aria-label="${words["shop.search"]}"
              placeholder="${words["shop.searchPlaceholder"]}"
            />
          </form>
        </header>
        <main>${main}</main>
        <footer class="bar quiet">
          <p>${say(view, "shop.tagline")}</p>
          <nav aria-label="${words["shop.language"]}">
            ${LOCALES.map((code) => html`<a href="/${code}" lang="${code}">${nameOf(code)}</a>`)}
          </nav>
        </footer>
      </body>
    </html>`.text;
}
