import fc from "fast-check";
import { IntlMessageFormat } from "intl-messageformat";
import { describe, expect, test } from "vitest";
import { parseRichText, toHtml } from "../../lib/base/rich-text/rich-text";
import { fieldParcel } from "../../lib/features/machine-translation/codes/field-parcel";
import { messageParcel } from "../../lib/features/machine-translation/codes/message-parcel";
import { readCodes, writeCodes } from "../../lib/features/machine-translation/codes/wire";
import { messageProblem } from "../../lib/formats/messages/check-message";
import { shout } from "../support/translators";

const RICH = { type: "richText" };
const sent = ({ segments }) => segments.map(writeCodes);

/** The translation, or its problem. */
function through(parcel, engine = (text) => text) {
  const read = parcel.segments.map((segment) => readCodes(engine(writeCodes(segment)), segment, "ja-JP"));
  const result = read.find((one) => one.problem) ?? parcel.assemble(read.map(({ value }) => value));
  return result.value ?? { problem: String(result.problem) };
}

const words = fc
  .array(
    fc.constantFrom(
      "tide",
      "海",
      " ",
      "\n",
      "&",
      "&amp;",
      "<",
      ">",
      "<g1>",
      "<x2/>",
      "'",
      '"',
      "{",
      "}",
      "#",
      "7",
      "😀",
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((parts) => parts.join(""));

describe("content", () => {
  const element = (tag, children, attributes?) => ({ tag, children, attributes });
  const { html } = fc.letrec((tie) => ({
    inline: fc.array(
      fc.oneof(
        { maxDepth: 2 },
        words,
        fc.constant(element("br", [])),
        fc.tuple(fc.constantFrom("strong", "em", "code"), tie("inline")).map(([tag, inside]) => element(tag, inside)),
        words.map((text) => element("a", [text], { href: "https://example.com/secret?a=1&b" })),
      ),
      { maxLength: 4 },
    ),
    block: fc.oneof(
      tie("inline").map((inside) => element("p", inside)),
      tie("inline").map((inside) => element("ul", [element("li", inside), element("li", [element("p", inside)])])),
      tie("inline").map((inside) => element("table", [element("tr", [element("td", inside)])])),
      words.map((alt) => element("img", [], { "data-media": "7", alt })),
    ),
    html: fc.array(tie("block"), { maxLength: 4 }).map((blocks) => toHtml(parseRichText(toHtml(blocks)).nodes)),
  }));

  test("any text comes back whole, and its markup never travels", () => {
    fc.assert(
      fc.property(html, words, (rich, plain) => {
        const parcel = fieldParcel(RICH, rich, "en-US");
        expect(through(parcel)).toBe(rich);
        expect(
          sent(parcel)
            .join()
            .replace(/<\/?[gx]\d+\/?>/g, ""),
        ).not.toMatch(/[<>]|secret/);
        expect(through(fieldParcel({ type: "text" }, plain, "en-US"))).toBe(plain);
      }),
      { seed: 17, numRuns: 300 },
    );
  });

  test("an answer that loses or repeats any one code is refused", () => {
    fc.assert(
      fc.property(html, fc.nat(), fc.constantFrom("", "$&$&"), (rich, pick, replacement) => {
        for (const segment of fieldParcel(RICH, rich, "en-US").segments) {
          const codes = writeCodes(segment).match(/<[^>]+>/g) ?? [];
          if (codes.length === 0) continue;
          const answer = writeCodes(segment).replace(codes[pick % codes.length], replacement);
          expect(readCodes(answer, segment, "ja-JP")).toHaveProperty("problem");
        }
      }),
      { seed: 17, numRuns: 200 },
    );
  });

  const LINKED = '<p>Read <a href="/x">the <strong>new</strong> book</a> with <code>npm</code>.</p>';

  test("a sentence travels whole, and its codes may move", () => {
    const parcel = fieldParcel(RICH, LINKED, "en-US");
    expect(sent(parcel)).toEqual(["Read <g1>the <g2>new</g2> book</g1> with <x3/>."]);
    expect(through(parcel, () => "<X3></X3>で<g1><g2>新しい</g2>本</g1>を & 読む")).toBe(
      '<p><code>npm</code>で<a href="/x"><strong>新しい</strong>本</a>を &amp; 読む</p>',
    );
  });

  test.each([
    ["<g1>a<g2>b</g1></g2><x3/>", "out of place"],
    ["<g1>a<g2>b</g2></g1><x3/><x4/>", "<x4/>, which the source has not"],
    ["<g1>a<g2>b</g2></g1><x3/><script>", "which the source has not"],
    ["<g1>a<g2>b</g2></g1><x3/>&#0;", "which the source has not"],
    ["a<g1><g2></g2></g1><x3/>", "lost the words"],
    [`<g1>a<g2>b</g2></g1><x3/>${"a".repeat(999)}`, "far too long"],
    ["I'm sorry, but I can't do that. <g1>a<g2>b</g2></g1><x3/>", "refused"],
  ])("refuses %s", (answer, problem) => {
    expect(through(fieldParcel(RICH, LINKED, "en-US"), () => answer).problem).toContain(problem);
  });

  test("a long text is cut between sentences", () => {
    const text = "The tide comes in. ".repeat(400);
    const parcel = fieldParcel({ type: "longText" }, text, "en-US");
    expect(sent(parcel).map((piece) => piece.length <= 2000 && piece.endsWith("in."))).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect(through(parcel, shout)).toBe(text.toUpperCase());
  });
});

describe("messages", () => {
  const CART = "{name} has {count, plural, =0 {no books} one {a book} other {# books}} in <link>the cart</link>.";
  const forms = (message) => [...message.matchAll(/(=0|zero|one|two|few|many|other) \{/g)].map(([, form]) => form);

  test("a plural goes as whole sentences, and gets the forms of the target", () => {
    const japanese = messageParcel(CART, "en-US", "ja-JP");
    expect(sent(japanese)).toEqual([
      "<x1/> has no books in <g2>the cart</g2>.",
      "<x1/> has <g2>2</g2> books in <g3>the cart</g3>.",
    ]);
    expect(through(japanese, shout)).toBe(
      "{count, plural, =0 {{name} HAS NO BOOKS IN <link>THE CART</link>.} other {{name} HAS # BOOKS IN <link>THE CART</link>.}}",
    );
    expect(forms(through(messageParcel(CART, "en-US", "ar-SA")))).toEqual([
      "=0",
      "zero",
      "one",
      "two",
      "few",
      "many",
      "other",
    ]);
    expect(sent(messageParcel(CART, "en-US", "de-DE"))[1]).toContain("a book");
    expect(sent(messageParcel(CART, "en-US", "ru-RU"))[1]).toContain("<g2>21</g2> books");
  });

  test("the number may come back in other digits, but must come back", () => {
    const parcel = messageParcel("{n, plural, other {# books}}", "en-US", "ja-JP");
    expect(through(parcel, () => "<g1>２冊</g1>")).toBe("{n, plural, other {#冊}}");
    expect(through(parcel, () => "<g1>二冊</g1>").problem).toContain("lost the number");
    expect(through(parcel, () => "<g1>2</g1> {user}").problem).toContain("{user}");
  });

  test("includes and markup stay on the site, and a broken source is reported", () => {
    const parcel = messageParcel("Welcome to {@shop.name}<br/>today", "en-US", "de-DE");
    expect(sent(parcel)).toEqual(["Welcome to <x1/><x2/>today"]);
    expect(through(parcel, shout)).toContain("WELCOME TO {@shop.name}");
    expect(through(messageParcel("Hello {", "en-US", "de-DE")).problem).toContain("not valid ICU");
  });

  test("any message renders as before once it has been through an engine that changes nothing", () => {
    const literal = words.map((text) => text.replaceAll("'", "''").replace(/[{}<](?:''|[{}<>#])*/g, "'$&' "));
    const { message } = fc.letrec((tie) => ({
      message: fc.array(tie("part"), { maxLength: 3 }).map((parts) => parts.join("")),
      part: fc.oneof(
        { maxDepth: 2, withCrossShrink: true },
        literal,
        fc.constantFrom("{name}", "{n}", "{m, number, percent}", " # "),
        tie("message").map((inside) => `<b>${inside}</b>`),
        fc
          .tuple(
            fc.constantFrom("n, plural, =0", "n, plural, offset:1 =1", "m, selectordinal, =3", "name, select, Ann"),
            tie("message"),
            tie("message"),
          )
          .map(
            ([head, first, other]) =>
              `{${head} {${first}} ${head.includes("select,") ? "" : "one {a one}"} other {${other}}}`,
          ),
      ),
    }));
    const render = (text, n) =>
      [
        new IntlMessageFormat(text, "en").format({
          n,
          m: n + 1,
          name: n % 2 ? "Ann" : "Bo",
          b: (inside) => `[${inside.join("")}]`,
        }),
      ]
        .flat()
        .join("");
    fc.assert(
      fc.property(message, (source) => {
        const translated = through(messageParcel(source, "en-US", "en-GB"));
        fc.pre(!translated.problem?.includes("too many forms"));
        expect(messageProblem(translated, source)).toBeUndefined();
        for (const n of [0, 1, 2, 5]) expect(render(translated, n)).toBe(render(source, n));
      }),
      { seed: 17, numRuns: 300 },
    );
  });
});
