import { IntlProvider } from "next-intl";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, onTestFinished, test } from "vitest";
import { useTranslate } from "../../components/intl/use-translate";
import { messageHooks } from "../../lib/formats/messages/format/hooks";

function Cart() {
  const t = useTranslate("cart");
  return [t("title", "Cart"), t("items", "{n, plural, one {# item} other {# items}}", { n: 2 })].join(": ");
}

test("a default text at the call is shown and reported only where the catalog has none", () => {
  const missing = [];
  messageHooks.onMissing = (...asked) => missing.push(asked);
  onTestFinished(() => void delete messageHooks.onMissing);
  const settings = { locale: "de-DE", timeZone: "UTC", messages: { cart: { title: "Korb" } } };
  expect(renderToStaticMarkup(createElement(IntlProvider, settings, createElement(Cart)))).toBe("Korb: 2 items");
  expect(missing).toEqual([["de-DE", "cart.items", "{n, plural, one {# item} other {# items}}"]]);
});
