import { execFile } from "node:child_process";
import { promisify } from "node:util";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { rendition, uploadMedia } from "../../lib";
import { withMemory } from "../../lib/features/media/decoding-memory";
import { ROOT } from "../support/paths";
import { look, openMediaSite, PDF } from "./support";

const { site, upload, create, get } = await openMediaSite();
const MIB = 1024 * 1024;

const drawing = (width, height = width / 2, inner = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}"><title>Bücher</title>
    <rect width="100%" height="100%" fill="red"/><rect x="50%" width="50%" height="100%" fill="blue"/>${inner}</svg>`;
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${drawing(10)}`;

test.each([
  ["with a large viewBox", Buffer.from(drawing(8000))],
  ["with a vast one", Buffer.from(drawing(2_000_000))],
  ["in Latin-1", Buffer.from(declared("iso-8859-1"), "latin1")],
  ["in Latin-1 without saying so", Buffer.from(drawing(10), "latin1")],
  ["in UTF-16", Buffer.from(`\uFEFF${declared("UTF-16")}`, "utf16le")],
  ["after a long licence", Buffer.from(`\uFEFF<!-- ${"Free. ".repeat(2000)} -->${drawing(10)}`)],
])("an SVG %s is an image", async (_kind, bytes) => {
  const item = await upload("a.svg", bytes);
  expect(item).toMatchObject({ type: "image/svg+xml", width: 2048, height: 1024, size: bytes.length });
  const { photo } = await create({ photo: item.id });
  expect(await look(await get(rendition(photo, { width: 100 }).url))).toBe("100×50 red blue");
});

test("an upload's bare id is a value", async () => {
  const [image, file] = [await upload(), await upload("a.pdf", PDF)];
  expect((await create({ photo: image.id })).photo).toEqual((await create({ photo: { id: image.id } })).photo);
  await expect(create({ photo: file.id })).rejects.toThrow("application/pdf");
  await expect(create({ photo: 1.5 })).rejects.toThrow("photo");
});

describe("the memory for images", () => {
  const canvas = (width, height) => sharp({ create: { width, height, channels: 4, background: "red" } });
  const within = (maxImageMemory, bytes) =>
    uploadMedia(
      { ...site, config: { ...site.config, media: { ...site.config.media, maxImageMemory } } },
      { name: "a", bytes },
    );

  test("takes what is decoded in strips, and not the same picture interlaced", async () => {
    expect(await within(3 * MIB, await canvas(200, 4000).png().toBuffer())).toMatchObject({ height: 4000 });
    await expect(within(3 * MIB, await canvas(200, 4000).png({ progressive: true }).toBuffer())).rejects.toThrow(
      "would take 5 MiB of memory to open, and an image may take 3",
    );
  });

  test("does not take a few endless rows, nor a large picture inside a drawing", async () => {
    await expect(upload("a", await canvas(500_000, 2).png().toBuffer())).rejects.toThrow("of memory");
    const inner = `<image href="data:image/png;base64,${(await canvas(1000, 1000).png().toBuffer()).toString("base64")}"/>`;
    await expect(within(70 * MIB, Buffer.from(drawing(10, 5, inner)))).rejects.toThrow("of memory");
    expect(await within(70 * MIB, Buffer.from(drawing(10)))).toMatchObject({ width: 2048 });
  });

  test("is shared: work waits for room, and what is larger than all of it runs alone", async () => {
    const running = new Set();
    const seen = [];
    const work = (bytes) =>
      withMemory(bytes, 100, async () => {
        seen.push([...running.add(bytes)]);
        await new Promise(setImmediate);
        running.delete(bytes);
        if (bytes === 70) throw new Error("Damaged");
      });
    await Promise.allSettled([60, 30, 70, 500, 1, 2, 3].map(work));
    expect(seen).toEqual([[60], [60, 30], [30, 70], [500], [1], [1, 2], [2, 3]]);
  });
});

test("an image is not blamed when sharp does not load", async () => {
  const hook = `export const resolve = (name, ...rest) => name === "sharp" ? Promise.reject(new Error("No binary")) : rest[1](name, rest[0]);`;
  const script = `const { measureImage } = await import("./lib/features/media/measure-image.ts");
    (await import("node:module")).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    await measureImage(Buffer.from("x"), { name: "a.png", type: "image/png" }, {}).catch((error) => console.log(error.code, error.message));`;
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ["--import=tsx", "--input-type=module", "-e", script],
    { cwd: ROOT },
  );
  expect(stdout).toContain("unavailable The server cannot work with images");
  expect(stdout + stderr).toContain("No binary");
});
