import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { expect, test } from "./support/fixtures";

test("an agent reaches the running site, and its edit waits as a draft", async ({ site, api }) => {
  const { id, revision } = await api("POST", "/books", { title: "For an agent", publishReady: true });
  const headers = { authorization: `Bearer ${await site.command("token", "create", "--name", "Agent")}` };
  const address = new URL(`${site.url}/api/mcp`);
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StreamableHTTPClientTransport(address, { requestInit: { headers } }));
  await client.callTool({ name: "edit", arguments: { resource: "books", id, revision, values: { title: "By one" } } });
  await client.close();

  expect((await api("GET", `/books/${id}`)).title).toBe("For an agent");
  expect(await api("GET", `/books/${id}/versions/Default/draft`)).toMatchObject({ updatedBy: "Agent" });
  await api("DELETE", `/books/${id}`);
  const statuses = [await fetch(address, { method: "POST" }), await fetch(address, { headers })];
  expect(statuses.map(({ status }) => status)).toEqual([401, 405]);
});
