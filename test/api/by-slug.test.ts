import { expect, test } from "vitest";
import { openApi, problem } from "../support/api";

const { visitor, admin, create } = await openApi();

test("a slug names the row that is live in the locale", async () => {
  const id = await create("/pages", { title: "About us", publishReady: true });
  await create(`/pages/${id}/versions`, { locale: "de-DE", title: "Über uns", slug: "über-uns", publishReady: true });
  expect((await visitor("GET /pages/by-slug/about-us")).body).toEqual((await visitor(`GET /pages/${id}`)).body);
  expect((await visitor("GET /pages/by-slug/about-us?locale=ja-JP")).data).toMatchObject({ id, locale: "en-US" });
  for (const slug of ["über-uns", "über-uns".normalize("NFD")])
    expect((await visitor(`GET /pages/by-slug/${slug}?locale=de-CH&fields=title`)).data).toEqual({
      id,
      title: "Über uns",
    });
  for (const path of ["about-us?locale=de-DE", "über-uns"])
    expect(await visitor(`GET /pages/by-slug/${path}`)).toMatchObject(problem(404));
});

test("a slug may be a number, or a word of another route", async () => {
  for (const slug of ["2031", "versions", "offline"]) {
    const id = await create("/pages", { title: slug, publishReady: true });
    expect((await visitor(`GET /pages/by-slug/${slug}`)).data.id).toBe(id);
  }
});

test("what is not live is found only by a preview with a token", async () => {
  await create("/pages", { title: "Soon" });
  expect(await visitor("GET /pages/by-slug/soon")).toMatchObject(problem(404));
  expect(await visitor("GET /pages/by-slug/soon?ignoreReady=true")).toMatchObject(problem(401));
  expect((await admin("GET /pages/by-slug/soon?ignoreReady=true")).data.title).toBe("Soon");
});

test.each(["pages/by-slug/%00", "pages/by-slug/%25", "pages/by-slug/a%2Fb", "books/by-slug/emma"])(
  "%s is not found",
  async (path) => expect(await visitor(`GET /${path}`)).toMatchObject(problem(404)),
);
