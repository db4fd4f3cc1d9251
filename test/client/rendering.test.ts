import fc from "fast-check";
import { Parser } from "htmlparser2";
import sharp from "sharp";
import { Webhook } from "standardwebhooks";
import { describe, expect, test } from "vitest";
import { uploadMedia } from "../../lib";
import { attributes, verifyWebhook, WebhookError } from "../../lib/client";
import { focusInPart } from "../../lib/features/media/geometry";
import { openApi } from "../support/api";
import { NOW } from "../support/site";
import { clientOver } from "./support";

const { site, api, create } = await openApi();
const cms = clientOver(api, { publicOrigin: "https://cms.example" });

function tagsOf(html) {
  const tags = [];
  new Parser({ onopentag: (tag, given) => tags.push({ tag, ...given }) }).end(html);
  return tags;
}

async function upload() {
  const picture = sharp({ create: { width: 900, height: 600, channels: 3, background: "teal" } });
  return (await uploadMedia(site, { name: "sea.png", bytes: await picture.png().toBuffer() })).id;
}

describe("rich text and images", () => {
  test("a text keeps its formatting, and its links and images lead to the right hosts", async () => {
    const help = await create("/pages", { title: "Help", publishReady: true });
    const plain = '<h2>1 &lt; 2 &amp; 3</h2><ol start="3"><li><p><em>A</em><br>B</p></li></ol>';
    const links = `<p><a data-record="pages/${help}">Help</a> <a href="https://a.example/?a=1&amp;b=2">Out</a></p>`;
    const table = "<table><tr><th>A</th><th>B</th></tr><tr><th>C</th><td>D</td></tr></table>";
    const body = `${plain}${links}<img data-media="${await upload()}" alt="&quot;Sea&quot; &amp; sky">${table}`;
    const { data } = await cms.get("pages", await create("/pages", { title: "Text", body, publishReady: true }));
    const html = cms.richText(data.body, { sizes: "40rem" });
    const all = (name) => tagsOf(html).filter(({ tag }) => tag === name);
    expect(html.startsWith(plain)).toBe(true);
    expect(all("a").map(({ href }) => href)).toEqual(["/en-US/pages/help", "https://a.example/?a=1&b=2"]);
    expect(all("th").map(({ scope }) => scope)).toEqual(["col", "col", "row"]);
    const [image] = all("img");
    expect(image).toMatchObject({ alt: '"Sea" & sky', sizes: "40rem", width: "900", height: "600" });
    for (const address of [image.src, ...image.srcset.split(", ")])
      expect(address).toMatch(/^https:\/\/cms\.example\/media\//);

    const link = (_href, record) => record && `/app/${record.resource}/${record.id}`;
    expect(cms.richText(data.body, { link })).toContain(`<p><a href="/app/pages/${help}">Help</a> Out</p>`);
    expect(cms.richText(null)).toBe("");
  });

  test("whatever plain SQL has stored, only what is allowed comes out, and all of it is closed", () => {
    const pieces = fc.constantFrom(
      ...["<script>", "</script>", "<p>", "</p>", "</div>", "<table>", "</table>", "<svg/onload=x>", "<!--", "<", ">"],
      ...[
        "<a",
        "<img",
        "<IMG",
        "<em",
        " ",
        '"',
        "'",
        "x",
        "</a>",
        ' onclick="x"',
        ' style="x"',
        ' alt="a&quot; b=&quot;"',
      ],
      ...[
        ' href="javascript:x"',
        ' href=" jAva\nscript:x"',
        ' href="&#106;avascript:x"',
        ' href="data:,x"',
        ' href="/a"',
      ],
      ...[' src="//other.example/a"', ' src="/media/a"', ' srcset="/a 1w,https://other.example/b 2w"'],
    );
    const allowed = { p: [], em: [], table: [], div: ["data-table", "tabindex", "style"], a: ["href"] };
    allowed.img = ["src", "alt", "loading", "style"];
    const staysHarmless = (parts) => {
      const html = cms.richText(parts.join(""));
      for (const { tag, ...given } of tagsOf(html)) {
        expect(allowed[tag]).toEqual(expect.arrayContaining(Object.keys(given)));
        expect(given.style).not.toBe("x");
        if (given.href) expect(new URL(given.href, "https://shop.test").protocol).toBe("https:");
        if (given.src) expect(new URL(given.src).origin).toBe("https://cms.example");
      }
      expect(html.match(/<(?!img|\/)/g)?.length).toBe(html.match(/<\//g)?.length);
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 14, size: "max" }), staysHarmless), {
      seed: 18,
      numRuns: 3000,
    });
  });

  test("an image has its widths, its shape and its focal point, and its texts are escaped", async () => {
    const framing = { crop: { x: 300, y: 0, width: 400, height: 600 }, focus: { x: 0.4, y: 0.25 } };
    const coverImage = { id: await upload(), ...framing, alt: '"><b>' };
    const { data } = await cms.get("books", await create("/books", { title: "Sea", coverImage, publishReady: true }));
    const [x, y] = Object.values(focusInPart(data.coverImage)).map((share) => Math.round(share * 100));
    const [image, ...others] = tagsOf(cms.image(data.coverImage, { sizes: "9rem", priority: true, class: "cover" }));
    expect([others, x, y]).toEqual([[], 15, 25]);
    expect(image).toMatchObject({ alt: '"><b>', width: "400", height: "600", class: "cover", loading: "eager" });
    expect(image.style).toContain("object-position:15% 25%");
    expect(image.srcset).toBe(data.coverImage.srcset.replaceAll("/media/", "https://cms.example/media/"));
    expect(image.srcset).toContain(`${image.src} 400w`);
    expect(cms.image(null) + attributes({ a: undefined, 'b="" c': "x" })).toBe("");
  });
});

describe("webhooks", () => {
  const [current, former, other] = ["new", "old", "odd"].map((word) => `whsec_${btoa(word.repeat(8))}`);
  const body = JSON.stringify({ type: "webhook.test", timestamp: NOW, data: { text: "配送" } });
  const headers = {
    "webhook-id": "msg_1",
    "webhook-timestamp": String(NOW.getTime() / 1000),
    "webhook-signature": [current, former].map((key) => new Webhook(key).sign("msg_1", NOW, body)).join(" "),
  };
  const after = (seconds) => ({ now: () => NOW.getTime() + seconds * 1000 });
  const outcome = (delivery, secrets = current, options = after(0)) =>
    verifyWebhook({ headers, body, ...delivery }, secrets, options).then(
      ({ id }) => id,
      (error) => (error instanceof WebhookError ? error.code : error.name),
    );

  test("a request, or Node's headers and bytes, give the event with either secret of a rotation", async () => {
    const request = new Request("http://shop.test", { method: "POST", headers, body });
    expect(await verifyWebhook(request, current, after(0))).toEqual({ id: "msg_1", ...JSON.parse(body) });
    expect(await outcome({ headers: { ":path": "/", ...headers }, body: Buffer.from(body) }, former)).toBe("msg_1");
    expect(await outcome({}, [other, undefined, former])).toBe("msg_1");
  });

  test("anything that was changed, or is too old or too early, is refused with the reason", async () => {
    const withHeader = (name, value) => outcome({ headers: { ...headers, [`webhook-${name}`]: value } });
    expect(await outcome({}, other)).toBe("signature");
    expect(await outcome({ body: `${body} ` })).toBe("signature");
    expect(await withHeader("id", "msg_2")).toBe("signature");
    for (const signature of ["v1,", "v1,%%%", headers["webhook-signature"].replaceAll("v1,", "v2,")])
      expect(await withHeader("signature", signature)).toBe("signature");
    expect(await withHeader("timestamp", "never")).toBe("timestamp");
    expect(await outcome({ headers: {} })).toBe("headers");
    const byAge = await Promise.all([300, 301, -301].map((seconds) => outcome({}, current, after(seconds))));
    expect(byAge).toEqual(["msg_1", "timestamp", "timestamp"]);
    expect(await outcome({}, current, { ...after(301), toleranceSeconds: 600 })).toBe("msg_1");
  });

  test("a secret that is not set, or a body that was parsed, is the receiver's own fault", async () => {
    for (const secrets of ["", [undefined], "whsec_"]) expect(await outcome({}, secrets)).toBe("TypeError");
    expect(await outcome({ body: JSON.parse(body) })).toBe("TypeError");
  });
});
