import { say, type StoredSaid } from "../../base/errors/say";
import { ADMIN_PATH, withBase } from "../../base/network/mount-paths";
import { formatText } from "../../formats/messages/format/format-icu";
import type { MessageStore } from "../../formats/messages/store";
import { textDirection } from "../../model/localization/display";
import type { MailContent } from "../../schema/mail-tables";

export interface Composed {
  subject: string;
  text: string;
  html: string;
}

interface Setting {
  store: MessageStore;
  language: string;
  siteName: string;
  siteUrl: string;
  /** Whether it ends with the way to turn it off. */
  isOptional: boolean;
}

/** Unicode's isolates. They mark a sentence's values, so that a Latin name keeps its place in an Arabic line. */
const [OPEN, CLOSE] = ["\u2068", "\u2069"];
const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;

const oneLine = (text: string): string => text.replace(DIRECTION_CONTROLS, "").replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

function inWords(said: StoredSaid, setting: Setting): string {
  const { store, language: locale } = setting;
  const { sentence, values } = typeof said === "string" ? { sentence: said, values: {} } : said;
  const given = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      name,
      typeof value === "number" ? value : OPEN + inWords(value, setting) + CLOSE,
    ]),
  );
  const translated = store.resolve(locale, `errors.${sentence}`)?.text;
  if (translated && (typeof said !== "string" || !sentence.includes("{")))
    return formatText(translated, given, { locale });
  return oneLine(sentence).replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(given, name) ? String(given[name]) : whole,
  );
}

const escaped = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const marked = (words: string): string => escaped(words).replaceAll(OPEN, "<bdi>").replaceAll(CLOSE, "</bdi>");

const FONT = "font-family:-apple-system,'Segoe UI',Roboto,'Helvetica Neue',Arial,sans-serif";
const SMALL = "font-size:13px;line-height:1.5;color:#57534e";

/** A mail in one language, as text and as HTML. The HTML loads nothing, and its styles are inline, as mail programs need. */
export function compose(content: MailContent, setting: Setting): Composed {
  const { language, siteName, siteUrl, isOptional } = setting;
  const words = (said: StoredSaid): string => inWords(said, setting);
  const [subject, label] = [words(content.subject), words(content.link.label)];
  const [lines, list] = [content.lines.map(words), (content.list ?? []).map(words)];
  const quoted = content.quote ? content.quote.split(/\r\n?|\n/).map(oneLine) : [];
  const url = siteUrl + withBase(content.link.path);
  const choices = isOptional && {
    label: words(say("Choose which mails you get")),
    url: siteUrl + withBase(`${ADMIN_PATH}/access/account`),
  };

  const paragraphs = [
    ...lines,
    list.map((item) => `- ${item}`).join("\n"),
    quoted.map((line) => `> ${line}`).join("\n"),
    `${label}:\n${url}`,
    `-- \n${oneLine(siteName)}${choices ? `\n${choices.label}: ${choices.url}` : ""}`,
  ];

  const dir = textDirection(language);
  const start = dir === "rtl" ? "right" : "left";
  const blocks = [
    `<h1 style="margin:0 0 16px;font-size:20px;line-height:1.35">${marked(subject)}</h1>`,
    ...lines.map((line) => `<p style="margin:0 0 12px">${marked(line)}</p>`),
    list.length > 0 &&
      `<ul style="margin:0 0 12px;padding:0;padding-${start}:20px">${list.map((item) => `<li>${marked(item)}</li>`).join("")}</ul>`,
    quoted.length > 0 &&
      `<blockquote dir="auto" style="margin:16px 0;padding:10px 14px;text-align:start;background:#f5f5f4;border-${start}:3px solid #d6d3d1">${quoted.map(escaped).join("<br>")}</blockquote>`,
    `<p style="margin:24px 0 16px"><a href="${escaped(url)}" style="display:inline-block;padding:10px 18px;border-radius:6px;background:#1c1917;color:#ffffff;font-weight:600;text-decoration:none">${marked(label)}</a></p>`,
    `<p dir="ltr" style="margin:0;${SMALL};word-break:break-all">${escaped(url)}</p>`,
  ];
  const html = `<!doctype html>
<html lang="${escaped(language)}" dir="${dir}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1"><title>${escaped(oneLine(subject))}</title></head>
<body style="margin:0;background:#f5f5f4">
<div lang="${escaped(language)}" dir="${dir}" style="max-width:560px;margin:0 auto;padding:24px 16px;${FONT};font-size:15px;line-height:1.55;color:#1c1917;text-align:${start};overflow-wrap:anywhere">
<p style="margin:0 0 12px;font-weight:600"><bdi>${escaped(siteName)}</bdi></p>
<div style="padding:24px;border:1px solid #e7e5e4;border-radius:10px;background:#ffffff">
${blocks.filter(Boolean).join("\n")}
</div>
${choices ? `<p style="margin:12px 0 0;${SMALL}"><a href="${escaped(choices.url)}" style="color:inherit">${marked(choices.label)}</a></p>` : ""}
</div>
</body>
</html>
`;
  const text = `${paragraphs.filter(Boolean).join("\n\n").replace(DIRECTION_CONTROLS, "")}\n`;
  return { subject: oneLine(subject), text, html };
}
