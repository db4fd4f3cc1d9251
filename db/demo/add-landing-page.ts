import { type Context, reader, uploadMedia, writer } from "almanac-cms";
import { home, infoPages, menu } from "../schema";
import type { BookIds } from "./add-books";
import { wrappedParcel } from "./pictures";

type Words = [title: string, heading: string, text: string, linkText: string, row: string, body: string];

const WORDS: Record<string, Words> = {
  "en-US": [
    "Gift ideas",
    "Give a story",
    "Books that have been given for a hundred years, wrapped by hand.",
    "All books",
    "Our favourites to give",
    "<h2>Wrapped with care</h2><p>Tell us who it is for, and we add a card in our best handwriting.</p>",
  ],
  "de-DE": [
    "Geschenkideen",
    "Eine Geschichte schenken",
    "Bücher, die seit hundert Jahren verschenkt werden, von Hand verpackt.",
    "Alle Bücher",
    "Was wir am liebsten verschenken",
    "<h2>Mit Sorgfalt verpackt</h2><p>Sagen Sie uns, für wen es ist, und wir legen eine handgeschriebene Karte bei.</p>",
  ],
  "ja-JP": [
    "贈り物に",
    "物語を贈る",
    "百年のあいだ贈られてきた本を、手作業で包装してお届けします。",
    "すべての本",
    "贈り物におすすめの本",
    "<h2>心を込めて包装します</h2><p>お相手を教えていただければ、手書きのカードを添えます。</p>",
  ],
  "ar-SA": [
    "أفكار للهدايا",
    "أهدِ حكاية",
    "كتب يتهاداها الناس منذ مئة عام، نغلّفها يدويًا.",
    "كل الكتب",
    "أحب ما نهديه",
    "<h2>تغليف بعناية</h2><p>أخبرنا لمن الهدية، وسنضيف بطاقة مكتوبة بخط اليد.</p>",
  ],
};

const textsOf = ([, heading, text, linkText, row, body]: Words): Record<string, string> => ({
  ...{ "blocks.hero.heading": heading, "blocks.hero.text": text, "blocks.hero.linkText": linkText },
  ...{ "blocks.books.heading": row, "blocks.wrapping.body": body },
});

/** One layout for all markets, each of which owns only its texts. */
export async function addLandingPage(context: Context, bookIds: BookIds): Promise<void> {
  const pages = writer(context, infoPages);
  const image = await uploadMedia(context, { name: "parcel.svg", bytes: wrappedParcel() });
  const [title, heading, text, linkText, row, body] = WORDS["en-US"] as Words;
  const about = await reader(context, infoPages).first();
  const { id } = await pages.create({
    values: {
      ...{ title, slug: "", parent: about?.id, publishReady: true },
      blocks: [
        { id: "hero", type: "hero", heading, text, linkText, link: "/books", image: image.id },
        { id: "books", type: "bookRow", heading: row, books: Object.values(bookIds).slice(0, 6) },
        { id: "wrapping", type: "text", body },
      ],
    },
  });
  for (const [locale, words] of Object.entries(WORDS).slice(1))
    await pages.localize({
      id,
      locale,
      inherit: true,
      values: { title: words[0], slug: "", publishReady: true, ...textsOf(words) },
    });
  await writer(context, menu).create({ values: { items: [{ type: "page", record: id }], publishReady: true } });
  await addHome(context, image.id);
}

async function addHome(context: Context, image: number): Promise<void> {
  const rows = writer(context, home);
  const first = [{ id: "picture", type: "picture" as const, image }];
  const second = [{ id: "text", type: "text" as const, body: WORDS["en-US"]?.[5] }];
  const { id } = await rows.create({
    values: { blocks: [{ id: "wrapping", type: "columns", first, second }], publishReady: true },
  });
  for (const [locale, words] of Object.entries(WORDS).slice(1))
    await rows.localize({
      id,
      locale,
      inherit: true,
      values: { "blocks.wrapping.second.text.body": words[5], publishReady: true },
    });
}
