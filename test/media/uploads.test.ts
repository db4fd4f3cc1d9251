import { readdir } from "node:fs/promises";
import sharp from "sharp";
import { afterEach, describe, expect, test } from "vitest";
import { uploadMedia } from "../../lib";
import { listMedia } from "../../lib/features/media/library";
import { readUpload } from "../../lib/features/media/read-upload";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { clientOf, problem } from "../support/api";
import { halves, openMediaSite, PDF } from "./support";

const { site, upload } = await openMediaSite();
const api = createApi(site);

async function client(role?) {
  const token = role && (await createApiToken(site.system, { name: role, role }));
  return clientOf(api, () => token);
}

test.each([
  ["photo.pdf", "image/jpeg", await halves().jpeg().toBuffer()],
  ["photo.txt", "image/avif", await halves().avif({ effort: 0 }).toBuffer()],
  ["paper.png", "application/pdf", PDF],
  ["page.png", "text/plain", Buffer.from("<html><svg></svg><script>alert(1)</script>")],
  [
    "logo",
    "image/svg+xml",
    Buffer.from('<?xml version="1.0"?><!-- a --><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2"/>'),
  ],
  ["notes.txt", "application/octet-stream", Buffer.from([7, 0, 200, 201, 9])],
])("%s is %s by its content", async (name, type, bytes) => {
  expect(await upload(name, bytes)).toMatchObject({ name, type, size: bytes.length });
});

test("a name loses its folders and its marks of direction", async () => {
  expect((await upload("..\\up/../Gru\u0308\u202eße.pdf", PDF)).name).toBe("Grüße.pdf");
});

describe("a refused upload leaves nothing:", () => {
  afterEach(async () => {
    const entries = await readdir(site.uploads, { recursive: true }).catch(() => []);
    expect([entries.filter((name) => name !== ".unfinished"), (await listMedia(site)).items]).toEqual([[], []]);
  });

  test.each([
    ["a file", PDF, "A file can have at most 1 MiB"],
    ["an image", halves().png(), "An image can have at most 0.5 MiB"],
  ])("%s without an end is stopped at the limit", async (_kind, start, message) => {
    async function* endless() {
      yield Buffer.isBuffer(start) ? start : await start.toBuffer();
      for (;;) yield Buffer.alloc(50_000);
    }
    await expect(upload("endless", endless())).rejects.toThrow(message);
  });

  test("too many pixels are refused from the first bytes", async () => {
    const wide = await sharp({ create: { width: 2000, height: 600, channels: 3, background: "red" } })
      .png({ compressionLevel: 0 })
      .toBuffer();
    async function* head() {
      yield wide.subarray(0, 200_000);
      throw new Error("The rest was asked for.");
    }
    await expect(upload("wide.png", head())).rejects.toThrow("2000 × 600 pixels");
  });

  test("an image that is cut short, and an empty file", async () => {
    for (const format of ["png", "jpeg"] as const) {
      const whole = await halves().toFormat(format).toBuffer();
      await expect(upload("short", whole.subarray(0, -200))).rejects.toThrow("damaged or incomplete");
    }
    await expect(upload("nothing", Buffer.alloc(0))).rejects.toThrow("is empty");
  });

  test.each(["error", "close"])("a request that ends early with %s", async (ending) => {
    const chunks = [PDF, Buffer.alloc(200_000), Buffer.alloc(200_000)];
    const body = new ReadableStream({
      pull: (stream) => (chunks.length > 0 ? stream.enqueue(chunks.shift()) : stream[ending]()),
    });
    const request = new Request("http://site.test/?name=a", {
      method: "POST",
      body,
      duplex: "half",
      headers: { "content-length": "900000" },
    });
    await expect(uploadMedia(site, readUpload(request))).rejects.toThrow("cut off");
  });

  test("bad requests, and those without the right", async () => {
    const [visitor, viewer, editor] = [await client(), await client("viewer"), await client("editor")];
    expect(await visitor("POST /media?name=a", PDF)).toMatchObject(problem(401));
    expect(await viewer("POST /media?name=a", PDF)).toMatchObject(problem(403));
    for (const name of ["", "..", "a%00b", "a".repeat(201)])
      expect(await editor(`POST /media?name=${name}`, PDF)).toMatchObject(problem(422, "name"));
    expect(await editor("POST /media?name=a", Buffer.alloc(200_000), { "content-length": "2000000" })).toMatchObject(
      problem(413),
    );
    expect((await editor("POST /media?name=a&accept=image/*", PDF)).body.detail).toContain("is application/pdf");
    expect((await editor("POST /media?name=a", PDF, { "content-type": "multipart/form-data" })).body.detail).toContain(
      "not a form",
    );
  });
});

test("the API uploads, searches, pages and deletes, for those with the rights", async () => {
  const [visitor, outsider, viewer, editor] = await Promise.all(
    [undefined, "outsider", "viewer", "editor"].map(client),
  );
  const { status, data } = await editor("POST /media?name=Über uns.pdf", PDF);
  expect([status, data.createdBy, data.secret]).toEqual([201, "editor", undefined]);
  await upload();
  const names = async (query) => (await viewer(`GET /media?${query}`)).data.map(({ name }) => name);
  expect(await names("q=uns uber")).toEqual(["Über uns.pdf"]);
  expect(await names("q=%25")).toEqual([]);
  expect(await names("accept=image/*")).toEqual(["halves.png"]);
  expect(await names("limit=1&page=2")).toEqual(["Über uns.pdf"]);
  for (const path of ["/media", `/media/${data.id}`]) {
    expect(await visitor(`GET ${path}`)).toMatchObject(problem(401));
    expect(await outsider(`GET ${path}`)).toMatchObject(problem(403));
  }
  expect(await viewer(`DELETE /media/${data.id}`)).toMatchObject(problem(403));
  expect((await editor(`DELETE /media/${data.id}`)).status).toBe(204);
  for (const id of [data.id, "x", "99999999999"]) expect(await editor(`GET /media/${id}`)).toMatchObject(problem(404));
});
