import AxeBuilder from "@axe-core/playwright";
import { Webhook } from "standardwebhooks";
import { startReceiver } from "../test/support/receiver";
import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, visit } from "./support/steps";

test("an admin adds a webhook, redelivers a failed test, and the receiver hears of a launch", async ({ page, api }) => {
  const receiver = await startReceiver();
  const accept = receiver.respond;
  receiver.respond = (response) => void response.writeHead(503).end("Back soon");

  await visit(page, "/admin/access/webhooks");
  await button(page, "New webhook").click();
  await field(page, "Name").fill("CDN");
  await field(page, "URL").fill("cdn.example.com");
  await button(page, "Create webhook").click();
  await expect(dialog(page, "New webhook")).toContainText("starts with https://");
  await field(page, "URL").fill(receiver.url);
  await button(page, "Create webhook").click();
  const secret = await field(page, "Signing secret").inputValue();
  await button(page, "Done").click();

  await button(page, "Send a test").click();
  const launch = new Date(Date.now() + 2000).toISOString();
  const { id } = await api("POST", "/books", { title: "Launched", publishReady: true, scheduledStartAt: launch });
  await page.getByRole("link", { name: "Test", exact: true }).click();
  await expect(dialog(page, "Test")).toContainText("Back soon");
  receiver.respond = accept;
  await button(page, "Redeliver").click();
  await expect(dialog(page, "Test")).toContainText("Delivered");
  expect((await new AxeBuilder({ page }).include("[role=dialog]").analyze()).violations).toEqual([]);
  await button(page, "Close").click();

  const wentLive = () =>
    receiver.requests.find(({ type, data }) => type === "record.went_live" && data.records[0].id === id);
  await expect.poll(wentLive).toBeDefined();
  const { data } = new Webhook(secret).verify(wentLive().body, wentLive().headers);
  expect(data.records[0].locales[0]).toMatchObject({ locale: "en-US", paths: [`/en-US/books/${id}`] });

  await choose(page, "More actions", "Delete");
  await button(page, "Delete").click();
  await expect(page.getByText("No webhooks")).toBeVisible();
  await receiver.close();
});
