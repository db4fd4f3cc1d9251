import { once } from "node:events";
import { createServer } from "node:http";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { fileUrl, rendition } from "../../lib";
import { previewUrl } from "../../lib/features/media/urls";
import { inFrontOf } from "../../lib/host/runtime/front";
import { halves, keysOf, look, openMediaSite, PDF } from "./support";

const { site, upload, create, get } = await openMediaSite();
const { small, tile, large } = site.config.media.sizes;
const photoOf = async (file, framing = {}) => (await create({ photo: { id: (await file).id, ...framing } })).photo;

test("a size with a height keeps the focal point, and none enlarges", async () => {
  const photo = await photoOf(upload(), { focus: { x: 0.05, y: 0.5 }, crop: { x: 0, y: 0, width: 400, height: 100 } });
  expect(await look(await get(rendition(photo, tile).url))).toBe("50×50 red red");
  expect(await look(await get(rendition(photo, large).url))).toBe("400×100 red blue");
});

test("EXIF orientation is honoured, a rendition has no metadata, and the original is as it came", async () => {
  const bytes = await halves()
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Artist: "Someone" } })
    .jpeg()
    .toBuffer();
  const photo = await photoOf(upload("turned.jpg", bytes), { crop: { x: 0, y: 100, width: 200, height: 300 } });
  expect(photo).toMatchObject({ width: 200, height: 400 });
  const response = await get(rendition(photo, small).url);
  const { exif, icc, xmp, orientation } = await sharp(await response.clone().arrayBuffer()).metadata();
  expect([exif, icc, xmp, orientation].filter(Boolean)).toEqual([]);
  expect(await look(response)).toBe("100×150 red blue");
  expect(Buffer.from(await (await get(fileUrl(photo))).arrayBuffer())).toEqual(bytes);
});

test("a rendition is made once, kept, and cacheable for ever", async () => {
  const { url } = rendition(await photoOf(upload()), small);
  let puts = 0;
  const engine = { ...site, storage: { ...site.storage, put: (key, bytes) => (puts++, site.storage.put(key, bytes)) } };
  const [first] = await Promise.all([1, 2, 3].map(() => get(url, {}, engine)));
  const head = await get(url, { method: "HEAD" }, engine);
  expect(puts).toBe(1);
  expect(first.headers.get("cache-control")).toBe("public, max-age=31536000, immutable, no-transform");
  expect([head.body, Number(head.headers.get("content-length"))]).toEqual([
    null,
    (await first.arrayBuffer()).byteLength,
  ]);
  expect((await get(url, { headers: { "if-none-match": `"a", W/${first.headers.get("etag")}` } })).status).toBe(304);
});

test("a rendition that cannot be kept is served all the same", async () => {
  const engine = { ...site, storage: { ...site.storage, put: () => Promise.reject(new Error("No room")) } };
  expect(await look(await get(rendition(await photoOf(upload()), small).url, {}, engine))).toBe("100×50 red blue");
});

test("crops, sizes and addresses that were made up are not found, and make nothing", async () => {
  const photo = await photoOf(upload(), { crop: { x: 0, y: 0, width: 200, height: 200 } });
  const other = await upload();
  const { url } = rendition(photo, small);
  for (const invented of [
    rendition(photo, { width: 101 }).url,
    rendition(photo, { width: 100, height: 100 }).url,
    rendition({ ...photo, crop: null }, small).url,
    rendition({ ...photo, focus: { x: 0, y: 0 } }, small).url,
    rendition({ ...photo, seal: photo.key }, small).url,
    rendition({ ...photo, id: other.id }, small).url,
    url.replace("w100", "w0100"),
    `/media/${photo.id}/halves.png`,
    `/media/${photo.seal}/halves.png`,
    "/media/%00/%E0/%ff",
  ])
    expect([invented, (await get(invented)).status]).toEqual([invented, 404]);
  expect(await keysOf(site.storage, "renditions/")).toEqual([]);
  expect(await look(await get(previewUrl(photo, "small")))).toBe("320×160 red blue");
});

test("a file is served in ranges", async () => {
  const url = fileUrl(await upload("Über 本.pdf", PDF));
  const ask = async (headers) => {
    const response = await get(url, { headers });
    return [response.status, response.headers.get("content-range"), await response.text()];
  };
  expect(await ask({ range: "bytes=9-12" })).toEqual([206, "bytes 9-12/26", "0123"]);
  expect(await ask({ range: "bytes=-4" })).toEqual([206, "bytes 22-25/26", "EOF\n"]);
  expect((await ask({ range: "bytes=26-" })).slice(0, 2)).toEqual([416, "bytes */26"]);
  for (const headers of [
    { range: "bytes=0-1,5-6" },
    { range: "bytes=-99" },
    { range: "bytes=0-1", "if-range": '"other"' },
  ])
    expect(await ask(headers)).toEqual([200, null, String(PDF)]);
  const { headers, body } = await get(url, { method: "HEAD" });
  expect([body, headers.get("content-length")]).toEqual([null, "26"]);
  expect(headers.get("content-disposition")).toContain("UTF-8''%C3%9Cber%20%E6%9C%AC.pdf");
  expect((await ask({ "if-none-match": headers.get("etag") }))[0]).toBe(304);
});

test("SVG and HTML are downloads in a sandbox, and an SVG's renditions are pixels", async () => {
  const drawing =
    '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"><script>alert(1)</script><path d="M0 0h2v2H0z" fill="red"/><path d="M2 0h2v2H2z" fill="blue"/></svg>';
  const svg = await upload("a.svg", Buffer.from(drawing));
  for (const file of [svg, await upload("a.html", Buffer.from("<html><script>alert(1)</script>"))]) {
    expect(Object.fromEntries((await get(fileUrl(file), { method: "HEAD" })).headers)).toMatchObject({
      "content-type": expect.not.stringContaining("html"),
      "content-disposition": expect.stringMatching(/^attachment/),
      "content-security-policy": expect.stringMatching(/^default-src 'none';.* sandbox$/),
      "x-content-type-options": "nosniff",
    });
  }
  expect(await look(await get(rendition(await photoOf(svg), large).url))).toBe("1000×500 red blue");
});

test("the server answers ahead of Next, with lengths, and lets go of a file when the visitor leaves", async () => {
  let isCancelled = false;
  const stalled = () =>
    new ReadableStream({
      start: (stream) => stream.enqueue(new Uint8Array(10)),
      cancel: () => void (isCancelled = true),
    });
  const engine = { ...site };
  const server = createServer(inFrontOf((_request, response) => response.writeHead(500).end(), { engine }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const ask = async (file, init?) => fetch(`http://127.0.0.1:${server.address().port}${fileUrl(file)}`, init);
  const file = await upload("Über 本.pdf", PDF);
  expect((await ask(file, { method: "HEAD" })).headers.get("content-length")).toBe("26");
  expect(await (await ask(file, { headers: { range: "bytes=9-12" } })).text()).toBe("0123");

  const long = await upload("long", Buffer.alloc(1_000_000));
  engine.storage = { ...site.storage, get: async () => ({ body: stalled() }) };
  await (await ask(long)).body.cancel();
  await expect.poll(() => isCancelled).toBe(true);
});
