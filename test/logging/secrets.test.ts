import { once } from "node:events";
import { createServer } from "node:http";
import { sql } from "drizzle-orm";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { captureConsole } from "../../lib/base/logging/capture-console";
import { log } from "../../lib/base/logging/log";
import { loggingRequests } from "../../lib/host/runtime/log-requests";
import { storedSettings } from "../../lib/schema/system-tables";
import { until } from "../support/concurrency";
import { openSite } from "../support/site";

const site = await openSite();
const SECRET = "0123456789abcdef0123456789abcdef";
const ADDRESSES = [
  `/media/${SECRET}/contract.pdf`,
  `/media/7/${SECRET}/whole-w320.webp`,
  `/de-DE/media/${SECRET}/contract.pdf`,
  `/api/preview/3-${SECRET}`,
  `/admin/setup?token=${SECRET}`,
  `/admin/sign-in/password?lang=de&token=${SECRET}`,
];

let lines: string[];
beforeEach(() => {
  lines = [];
  vi.spyOn(process.stderr, "write").mockImplementation((line) => lines.push(String(line)) > 0);
});
afterEach(() => void vi.restoreAllMocks());

test("a request is logged without the secret in its address, and with its id", async () => {
  const server = createServer(loggingRequests((_, response) => response.writeHead(500).end())).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  const id = "f".repeat(32);
  for (const path of ADDRESSES)
    await fetch(`http://127.0.0.1:${server.address().port}${path}`, { headers: { "x-request-id": id } });
  await until(() => lines.length === ADDRESSES.length);
  expect(lines.join()).not.toContain(SECRET);
  expect(JSON.parse(lines[0])).toMatchObject({ path: "/media/…", status: 500, id });
});

test.each([
  ...ADDRESSES,
  `/sign-in?next=${encodeURIComponent(ADDRESSES[4])}`,
  `/data/media/originals/${SECRET}`,
  `C:\\data\\renditions\\${SECRET}\\whole-w320.webp`,
  `postgres://site:${SECRET}@db/site`,
])("an error that names %s is logged without the secret", (address) => {
  log.error({ err: new Error(`Cannot open "${address}"`) }, "Failed.");
  expect(JSON.parse(lines[0]).err.message).toMatch(/^Cannot open ".*….*"$/);
  expect(lines[0]).not.toContain(SECRET);
});

test.each([
  ["22P02", () => site.db.execute(sql`select ${`${SECRET}\n    at ${SECRET}`}::text::integer`)],
  ["23502", () => site.db.insert(storedSettings).values({ name: SECRET, value: sql`null` })],
])("a query that fails with %s is logged without its values, whoever prints it", async (code, query) => {
  const error = await query().catch((failure) => failure);
  expect(error.message).toContain(SECRET);
  const printer = {};
  captureConsole(printer);
  printer.error("\u001b[31m⨯\u001b[39m", Object.assign(error, { digest: "42" }));
  printer.error(new Error(`Loading failed: ${error.message}`, { cause: error }));
  printer.warn("Details:", { failures: [error.cause] }, error.stack);
  log.error({ err: error.cause }, "Failed.");
  expect(lines).toHaveLength(4);
  expect(lines.join()).not.toContain(SECRET);
  expect(JSON.parse(lines[0]).err).toMatchObject({ code, digest: "42", stack: expect.stringContaining("    at ") });
  expect(JSON.parse(lines[1]).err.cause).toMatchObject({ code });
});
