import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, inDays, visit } from "./support/steps";

test("an action's dialog says how many of its records are live", async ({ page, api }) => {
  await api("POST", "/books", { title: "Reducible live", price: "10", publishReady: true });
  await api("POST", "/books", { title: "Reducible unready", price: "10" });
  await api("POST", "/books", { title: "Reducible later", publishReady: true, scheduledStartAt: inDays(800) });
  await visit(page, "/admin/books?q=reducible");
  const asking = dialog(page, "Reduce the price");

  await choose(page, "Actions for Reducible live", "Reduce the price…");
  await expect(asking).toContainText("This record is live. Visitors see what this changes at once.");
  await button(asking, "Cancel").click();

  await choose(page, "Actions for Reducible unready", "Reduce the price…");
  await expect(button(asking, "Reduce the price")).toBeEnabled();
  await expect(asking).not.toContainText("Visitors");
  await button(asking, "Cancel").click();

  await field(page, "Select all on this page").check();
  await button(page, "Reduce the price…").click();
  await expect(asking).toContainText("1 of these records is live.");
});

test("a running event's table and its move say what visitors will notice", async ({ page, api }) => {
  const event = await api("POST", "/events", {
    name: "Under way",
    scheduledStartAt: inDays(-1),
    scheduledEndAt: inDays(700),
  });
  await api("POST", "/books", { title: "On offer", eventId: event.id, publishReady: true });
  await api("POST", "/books", { title: "Not on offer", eventId: event.id });
  await visit(page, `/admin/publishing/events/${event.id}/grid?resource=books`);
  for (const title of ["On offer", "Not on offer"]) await field(page, `${title}, English (United States)`).fill("5");
  await expect(page.getByText("1 of these cells is live.")).toBeVisible();
  await button(page, "Discard").click();

  await button(page, "Move or rename").click();
  await expect(dialog(page, "Move or rename")).not.toContainText("at once");
  await field(page, "Start").fill(inDays(600).slice(0, 10));
  await expect(dialog(page, "Move or rename")).toContainText("what is live in it goes offline at once");
  await api("DELETE", `/events/${event.id}?rows=offline`);
});
