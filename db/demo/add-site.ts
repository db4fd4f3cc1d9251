import { type Context, listEvents, writer } from "almanac-cms";
import { banners, infoPages, settings } from "../schema";

const ABOUT = {
  "en-US": [
    "About us",
    "<p>We are a small shop with one rule: we stock only books that have been loved for a hundred years.</p><h2>How we choose</h2><ul><li><p>One of us has read it twice.</p></li><li><p>It is <strong>still</strong> hard to put down.</p></li></ul>",
  ],
  "de-DE": [
    "Über uns",
    "<p>Wir sind ein kleiner Laden mit einer Regel: Wir führen nur Bücher, die seit hundert Jahren geliebt werden.</p><h2>Wie wir auswählen</h2><ul><li><p>Jemand von uns hat es zweimal gelesen.</p></li><li><p>Man legt es <strong>noch immer</strong> ungern weg.</p></li></ul>",
  ],
  "ja-JP": [
    "私たちについて",
    "<p>小さな書店です。決まりはひとつ、百年愛されてきた本だけを置くことです。</p><h2>選び方</h2><ul><li><p>スタッフの誰かが二度読んでいること。</p></li><li><p><strong>今でも</strong>途中でやめられないこと。</p></li></ul>",
  ],
  "ar-SA": [
    "من نحن",
    "<p>نحن متجر صغير له قاعدة واحدة: لا نعرض إلا كتبًا أحبها القراء مئة عام.</p><h2>كيف نختار</h2><ul><li><p>قرأه أحدنا مرتين.</p></li><li><p><strong>ما زال</strong> تركه صعبًا.</p></li></ul>",
  ],
} as const;

const WELCOME = {
  "en-US": ["Wrapped by hand", "Every order leaves our shop in paper and string.", "About us"],
  "de-DE": ["Von Hand verpackt", "Jede Bestellung verlässt unseren Laden in Papier und Kordel.", "Über uns"],
  "ja-JP": ["手作業で包装します", "ご注文はすべて、紙とひもで包んでお届けします。", "私たちについて"],
  "ar-SA": ["مغلّف يدويًا", "يخرج كل طلب من متجرنا ملفوفًا بالورق والخيط.", "من نحن"],
} as const;

const MYSTERIES = {
  "en-US": ["Midnight Mysteries", "Detectives and dark houses, for less.", "All books"],
  "de-DE": ["Krimis um Mitternacht", "Detektive und dunkle Häuser, jetzt günstiger.", "Alle Bücher"],
  "ja-JP": ["真夜中のミステリー", "探偵と暗い館の物語を特別価格で。", "すべての本"],
  "ar-SA": ["ألغاز منتصف الليل", "محققون وبيوت مظلمة بسعر أقل.", "كل الكتب"],
} as const;

async function addAbout(context: Context): Promise<void> {
  const pages = writer(context, infoPages);
  let id: number | undefined;
  for (const [locale, [title, body]] of Object.entries(ABOUT)) {
    const values = { title, body, slug: "", publishReady: true };
    id = (id ? await pages.localize({ id, locale, values, inherit: true }) : await pages.create({ values })).id;
  }
}

/** One banner, with a second version that changes its words and its tone during the coming sale. */
async function addBanner(context: Context): Promise<void> {
  const rows = writer(context, banners);
  const coming = (await listEvents(context)).items.find(
    ({ scheduledStartAt }) => scheduledStartAt && scheduledStartAt > context.now(),
  );
  let id: number | undefined;
  for (const [locale, [headline, text, linkText]] of Object.entries(WELCOME)) {
    const values = { headline, text, linkText, link: `/${locale}/pages/about-us` };
    id = (id ? await rows.localize({ id, locale, values, inherit: true }) : await rows.create({ values })).id;
  }
  if (!id || !coming) return;
  for (const [locale, [headline, text, linkText]] of Object.entries(MYSTERIES)) {
    const values = { headline, text, linkText, link: `/${locale}/books`, tone: "night" as const, eventId: coming.id };
    await rows.createRow({ id, locale, version: coming.name, values, inherit: true });
  }
}

export async function addSite(context: Context): Promise<void> {
  await addAbout(context);
  await addBanner(context);
  const shop = writer(context, settings);
  const links = [{ label: "Project Gutenberg", address: "https://www.gutenberg.org/" }];
  const { id } = await shop.create({ values: { contactEmail: "hello@example.com", paymentMethods: ["card"], links } });
  await shop.localize({
    id,
    locale: "de-DE",
    inherit: true,
    values: { paymentMethods: ["card", "invoice", "transfer"] },
  });
}
