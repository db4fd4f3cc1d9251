import { expect, test } from "vitest";
import { findUsages } from "../../lib/formats/extraction/find-usages";
import { findHardCoded } from "../../lib/formats/extraction/hard-coded";
import { rewriteFile } from "../../lib/formats/extraction/rewrite";
import { parseSources } from "../../lib/formats/extraction/source-files";

const parse = (code) => parseSources(new Map([["components/cart-box.tsx", code]]));

test("keys are found by what a name is bound to, whatever it is called", () => {
  const usages = findUsages(
    parse(`
      import { useTranslations as useT } from "next-intl";
      import { getTranslations } from "next-intl/server";
      import { useTranslate } from "@/components/intl/use-translate";
      function A({ ok, kind, values }) {
        const words = useT("cart"), or = useTranslate();
        // words("in a comment")
        items.map((words) => words("shadowed"));
        return [words(ok ? "yes" : "no", { n: 1, kind }), words.rich(\`state.\${kind}\`, values), or("empty", "Is " + "empty")];
      }
      async function B(store) {
        const [page, t] = await Promise.all([load(), getTranslations({ locale, namespace: "shop" })]);
        return [t.has("maybe"), page("other"), (await getTranslations())("top"), store.t("de", "k", ["a"], { scope: "s", default: "{0}" })];
      }`),
  );
  expect(usages).toMatchObject([
    { key: "cart.yes", line: 9, argumentNames: ["n", "kind"] },
    { key: "cart.no" },
    { key: "cart.state.", isPrefix: true, argumentNames: undefined },
    { key: "empty", defaultText: "Is empty", argumentNames: [] },
    { key: "shop.maybe", isOptional: true },
    { key: "top" },
    { key: "s.k", defaultText: "{0}", argumentNames: ["0"] },
  ]);
});

function rewrite(code) {
  const { files, checker } = parse(code);
  const texts = findHardCoded(files[0]);
  const messages = {};
  const result = rewriteFile(checker, files[0], texts, (key, text) => ((messages[key] = text), key));
  return {
    code: result.code,
    messages,
    left: texts.filter((text) => !result.done.some(({ found }) => found === text)).map(({ text }) => text),
  };
}

test("hard-coded text becomes calls, with its values as arguments", () => {
  const { code, messages } = rewrite(`"use client";
export function Box({ user, n }) {
  return (
    <p title="Tom &amp; {Jerry}" className="big">
      <Icon /> Hello {user.name}, you have{" "}
      {n} new
      items
    </p>
  );
}`);
  expect(messages).toEqual({
    "cartBox.tomJerry": "Tom & '{'Jerry'}'",
    "cartBox.helloYouHaveNew": "Hello {name}, you have {n} new items",
  });
  expect(code).toBe(`"use client";
import { useTranslations } from "next-intl";
export function Box({ user, n }) {
  const t = useTranslations("cartBox");
  return (
    <p title={t("tomJerry")} className="big">
      <Icon /> {t("helloYouHaveNew", { name: user.name, n })}
    </p>
  );
}`);
});

test("a translator that is there is used, and a name that is taken is not", () => {
  const { code } = rewrite(`import { useTranslations } from "next-intl";
function A() { const words = useTranslations("shop"); return <b>Buy now</b>; }
const B = async ({ t }) => <i>{t.map(() => <u>Gone</u>)}</i>;`);
  expect(code).toContain('<b>{words("buyNow")}</b>');
  expect(code).toContain('import { getTranslations } from "next-intl/server";');
  expect(code).toContain(
    '=> {\n  const t2 = await getTranslations("cartBox");\n  return <i>{t.map(() => <u>{t2("gone")}</u>)}</i>;\n};',
  );
});

test("a sentence with markup, and text outside a component, are listed and left", () => {
  const source = `const cell = () => <b>Outside</b>;
export default function () {
  return <div>
    <p>Read <a href="/">the terms</a> first</p>
    <code>npm start</code> <b translate="no">Acme</b> <i>· 12 ·</i>
    {/* i18n-ignore */}
    <b>Excused</b>
  </div>;
}`;
  expect(rewrite(source)).toEqual({ code: source, messages: {}, left: ["Outside", "Read", "the terms", "first"] });
});
