import { expect, test } from "./support/fixtures";

test("the API reference sends a request, and loads only what its own policy allows", async ({ visitor, site }) => {
  const problems = [];
  visitor.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  visitor.on("request", (request) => new URL(request.url()).origin === site.url || problems.push(request.url()));
  await visitor.setViewportSize({ width: 390, height: 800 });
  const response = await visitor.goto("/api/docs");
  expect(response.headers()["content-security-policy"]).toContain("default-src 'self'");

  await visitor.getByLabel("Go to an operation").selectOption({ label: "Books: List live records" });
  await visitor.locator('input[data-pname="q"]').fill("frankenstein");
  await visitor.locator('[part~="btn-try"]').click();
  await expect(visitor.getByText(/"Frankenstein/).first()).toBeVisible();
  expect(problems).toEqual([]);
});
