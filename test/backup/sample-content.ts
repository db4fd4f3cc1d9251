import sharp from "sharp";
import { authors, books } from "../../db/schema";
import { type Context, createEvent, saveMessage, uploadMedia, writer } from "../../lib";

/** Tabs, line ends and backslashes mean something to COPY. */
export const SYNOPSIS = "A ferry\ttimetable,\r\nwith a \\N and\n\\.\nin it. 🚢";

/** An invented shop with one of everything. The backups in test/fixtures hold it, so add to it and change nothing. */
export async function addSampleContent(context: Context) {
  const picture = sharp({ create: { width: 40, height: 60, channels: 3, background: "teal" } });
  const cover = await uploadMedia(context, { name: "harbour.png", bytes: await picture.png().toBuffer() });
  const author = await writer(context, authors).create({ values: { name: "Ilse Varnholt", publishReady: true } });
  const write = writer(context, books);
  const { id } = await write.create({
    values: { title: "The Late Ferry", synopsis: SYNOPSIS, price: "12.50", currency: "EUR", authors: [author.id] },
  });
  await write.update({ id, values: { title: "The Last Ferry", coverImage: { id: cover.id }, publishReady: true } });
  await write.localize({ id, locale: "de-DE", values: { title: "Die letzte Fähre", publishReady: true } });
  await write.localize({ id, locale: "ar-SA", values: { title: "العبّارة الأخيرة", publishReady: true } });
  const event = await createEvent(context, {
    name: "Harbour week",
    scheduledStartAt: new Date("2031-06-01T00:00:00Z"),
    scheduledEndAt: new Date("2031-06-08T00:00:00Z"),
  });
  await write.createVersion({ id, name: "Sale" });
  await write.update({ id, version: "Sale", values: { price: "9.00", eventId: event.id, publishReady: true } });
  await write.saveDraft({ id, version: "Default", values: { title: "The Very Last Ferry" } });
  await saveMessage(context, { locale: "de-DE", key: "book.isbn", value: "Buchnummer" });

  const partial = { ownFields: [], publishReady: true };
  await write.createRow({ id, locale: "ja-JP", values: { ...partial, title: "最終フェリー" } });
  const midnight = await createEvent(context, {
    name: "Midnight sailing",
    scheduledStartAt: new Date("2031-06-30T22:00:00Z"),
    scheduledEndAt: new Date("2031-07-01T22:00:00Z"),
    localTime: true,
  });
  await write.createRow({ id, version: "Midnight", values: { ...partial, price: "7.00", eventId: midnight.id } });
}
