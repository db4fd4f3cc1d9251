import { expect, test } from "./support/fixtures";
import { ADMIN, button, enterTime, field, inDays, openWithoutScripts, save, signIn } from "./support/steps";

const holdsForm = async (route) => (await (await route.fetch()).text()).includes("Unsaved edits");

for (const [scripts, isHeld] of [
  ["any script", undefined],
  ["the form's own script", holdsForm],
]) {
  test(`every kind of control keeps what was entered before ${scripts} has loaded`, async ({ page, api }) => {
    const values = { title: "Old", synopsis: "Old text.", price: "5", releaseDate: "1900-01-01", cover: "/old.png" };
    const { id } = await api("POST", "/books", values);
    const load = await openWithoutScripts(page, `/admin/books/${id}`, isHeld);
    await field(page, "Title").fill("Early");
    await field(page, "Price").fill("12.5");
    await field(page, "Currency").selectOption("CHF");
    await field(page, "Release date").fill("");
    await field(page, "Linked picture").fill("/early.png");
    await page.getByRole("switch", { name: "Ready" }).check();
    await enterTime(page, "Start", "2090-01-02", "09:30");
    await page.getByRole("combobox", { name: "Authors" }).fill("kaf");
    await field(page, "Synopsis").fill("Early text.");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type(" that");
    await expect(page.getByText("Unsaved edits")).toBeHidden();

    await load();
    await expect(page.getByText("Unsaved edits")).toBeVisible();
    await page.keyboard.type(" goes on");
    await save(page, /^Schedule for/);
    expect(await api("GET", `/books/${id}/versions/Default`)).toMatchObject({
      title: "Early",
      synopsis: "Early text that goes on.",
      price: "12.50",
      currency: "CHF",
      releaseDate: null,
      cover: "/early.png",
      publishReady: true,
      scheduledStartAt: "2090-01-02T08:30:00.000Z",
    });
  });
}

test("an early save is carried out, unless the edits have made it a publication", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Old" });
  const row = () => api("GET", `/books/${id}/versions/Default`);
  let load = await openWithoutScripts(page, `/admin/books/${id}`);
  await field(page, "Title").fill("Saved early");
  await page.keyboard.press("Enter");
  await load();
  await expect(page.locator("h1")).toHaveText("Saved early");

  load = await openWithoutScripts(page, `/admin/books/${id}`);
  await page.getByRole("switch", { name: "Ready" }).check();
  await button(page, "Save").click();
  await load();
  await expect(button(page, "Publish now")).toBeVisible();
  await expect.poll(() => page.evaluate(() => window.almanacEarlyInput.submit)).toBeUndefined();
  await expect(page.getByText("Unsaved edits")).toBeVisible();
  expect(await row()).toMatchObject({ title: "Saved early", publishReady: false });
});

test("early edits outlive a form that React has to draw anew", async ({ context, api }) => {
  const { id } = await api("POST", "/books", { title: "Old", synopsis: "Old text." });
  // Not the watched page, since React reports the mismatch.
  const page = await context.newPage();
  const load = await openWithoutScripts(page, `/admin/books/${id}`);
  await field(page, "Synopsis").fill("Early text.");
  const first = await field(page, "Synopsis").elementHandle();
  await page.locator("h1").evaluate((heading) => (heading.textContent = "As a browser translated it"));
  await load();
  await expect(page.getByText("Unsaved edits")).toBeVisible();
  await expect(field(page, "Synopsis")).toHaveValue("Early text.");
  expect(await first.evaluate((box) => box.isConnected)).toBe(false);
});

test("a group's items and a set of choices keep early edits", async ({ page, api }) => {
  const [before] = await api("GET", "/settings");
  const load = await openWithoutScripts(page, `/admin/settings/${before.id}`);
  await page.getByRole("checkbox", { name: "Card" }).click();
  await page.getByRole("checkbox", { name: "Invoice" }).click();
  await page.getByRole("checkbox", { name: "Invoice" }).click();
  await field(page, "Label").first().fill("Early label");
  await field(page, "Address").first().fill("/early");
  await load();
  await expect(page.getByText("Unsaved edits")).toBeVisible();
  const had = (method) => before.paymentMethods.includes(method);
  await expect(page.getByRole("checkbox", { name: "Card" })).toBeChecked({ checked: !had("card") });
  await expect(page.getByRole("checkbox", { name: "Invoice" })).toBeChecked({ checked: had("invoice") });
  await expect(field(page, "Label").first()).toHaveValue("Early label");
  await expect(field(page, "Address").first()).toHaveValue("/early");
});

test("searches and an event's table take what was typed early", async ({ page, visitor, api }) => {
  for (const path of ["/admin/books", "/admin/translations/messages"]) {
    const load = await openWithoutScripts(page, path);
    await page.getByRole("searchbox").fill("franken ");
    await load();
    await expect(page).toHaveURL(/q=franken/);
    await expect(page.getByRole("searchbox")).toHaveValue("franken ");
  }

  const event = await api("POST", "/events", {
    name: "Early",
    scheduledStartAt: inDays(900),
    scheduledEndAt: inDays(901),
  });
  const { id } = await api("POST", "/books", { title: "In a table", price: "5", eventId: event.id });
  let load = await openWithoutScripts(page, `/admin/publishing/events/${event.id}`);
  await field(page, "In a table, English (United States)").fill("4");
  await load();
  await save(page, "Save 1 change");
  expect((await api("GET", `/books/${id}/versions/Default`)).price).toBe("4.00");

  load = await openWithoutScripts(visitor, "/en-US/books?q=old");
  await visitor.getByRole("searchbox").fill("franken");
  await load();
  await visitor.keyboard.press("Enter");
  await expect(visitor.getByRole("main").getByRole("listitem")).toContainText("Frankenstein");
});

test("signing in and choosing a password work early, and no address holds the password", async ({ visitor, site }) => {
  const addresses = [];
  visitor.on("request", (request) => addresses.push(request.url()));
  let load = await openWithoutScripts(visitor, "/admin/sign-in");
  await signIn(visitor);
  await load();
  await expect(button(visitor, "Account")).toBeVisible();

  await visitor.context().clearCookies();
  load = await openWithoutScripts(
    visitor,
    await site.command("user", "invite", "early@example.com", "--name", "Early"),
  );
  await field(visitor, "New password").fill(ADMIN.password);
  await visitor.keyboard.press("Enter");
  await load();
  await expect(button(visitor, "Account")).toBeVisible();
  expect(addresses.filter((address) => /password=|test\Wpassword/.test(address))).toEqual([]);
});
