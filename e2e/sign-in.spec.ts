import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, signIn, visit } from "./support/steps";

test("signing in leads on to the page that was asked for, and signing out ends it", async ({ visitor }) => {
  await visit(visitor, "/admin/authors?q=kafka");
  await signIn(visitor, "not the password");
  await expect(visitor.getByText("The email address or the password is wrong.")).toBeVisible();
  await signIn(visitor);
  await expect(visitor.getByRole("link", { name: "Franz Kafka" })).toBeVisible();

  const cookies = await visitor.context().cookies();
  await choose(visitor, "Account", "Sign out");
  await expect(visitor).toHaveURL(/sign-in/);
  await visitor.context().addCookies(cookies);
  await visitor.goto("/admin/authors");
  await expect(visitor).toHaveURL(/sign-in/);
});

test("the address to return to is never outside the admin", async ({ page }) => {
  for (const next of [
    "//example.invalid",
    "https://example.invalid/admin",
    "/admin/..//example.invalid",
    "/\\example.invalid",
    "/admin/..\\\\example.invalid",
  ]) {
    const response = await page.request.get(`/admin/sign-in?next=${encodeURIComponent(next)}`, { maxRedirects: 0 });
    expect(response.headers().location).toBe("/admin");
  }
});

test("no admin page gives a visitor any of its content", async ({ visitor, api }) => {
  const { id } = await api("POST", "/books", { title: "Secret plan" });
  for (const path of ["/admin/books?q=ecret", `/admin/books/${id}?version=Default`, `/admin/books?versions=${id}`]) {
    const response = await visitor.request.get(path, { maxRedirects: 0 });
    expect(response.status()).toBe(307);
    expect(await response.text()).not.toContain("Secret plan");
    expect(await (await visitor.request.get(path, { headers: { rsc: "1" } })).text()).not.toContain("Secret plan");
  }
});

test("a session that ends during an edit loses no typing", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Long lunch" });
  await visit(page, `/admin/books/${id}`);
  await field(page, "Synopsis").fill("Typed before lunch.");
  await page.context().clearCookies();
  await button(page, "Save").click();
  await expect(dialog(page, "Sign in again")).toBeVisible();
  expect((await api("GET", `/books/${id}/versions/Default`)).synopsis).toBeNull();

  await signIn(dialog(page, "Sign in again"));
  await expect(page.getByText("Saved.", { exact: true })).toBeVisible();
  expect((await api("GET", `/books/${id}/versions/Default`)).synopsis).toBe("Typed before lunch.");
});
