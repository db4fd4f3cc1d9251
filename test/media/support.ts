import sharp from "sharp";
import { uploadMedia, writer } from "../../lib";
import { serveMedia } from "../../lib/http/media/serve";
import { openSite } from "../support/site";
import { albums, mediaConfig } from "./tables";

export const PDF = Buffer.from("%PDF-1.4\n0123456789\n%%EOF\n");

/** 400 × 200, red on the left and blue on the right. */
export const halves = () =>
  sharp({ create: { width: 200, height: 200, channels: 3, background: "red" } }).extend({
    right: 200,
    background: "blue",
  });

export async function keysOf(storage, prefix?) {
  const keys = [];
  for await (const { key } of storage.list(prefix)) keys.push(key);
  return keys.sort();
}

/** A served image's size, and the colours near its first and last corner. */
export async function look(response: Response) {
  const { data, info } = await sharp(await response.arrayBuffer())
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const colour = (at) => (data[at] > data[at + 2] ? "red" : "blue");
  return `${info.width}×${info.height} ${colour(0)} ${colour(data.length - 3)}`;
}

export async function openMediaSite() {
  const site = await openSite(mediaConfig);
  const upload = async (name = "halves.png", bytes?) =>
    uploadMedia(site, { name, bytes: bytes ?? (await halves().png().toBuffer()) });
  const write = writer(site, albums);
  return {
    site,
    upload,
    write,
    create: (values) => write.create({ values: { name: "Summer", publishReady: true, ...values } }),
    get: (path, init?, engine = site) => serveMedia(engine, new Request(`http://site.test${path}`, init)),
  };
}
