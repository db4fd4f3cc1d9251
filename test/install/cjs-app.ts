// A JavaScript app in CommonJS. Its only layout lies under [locale], and it has all of Almanac's usual addresses.

export const APP = {
  "package.json": JSON.stringify({
    name: "kiosk",
    dependencies: { "almanac-cms": "*", next: "*", "next-intl": "*", react: "*", "react-dom": "*" },
  }),
  "jsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./*"] } } }),
  "next.config.js": `const createNextIntlPlugin = require("next-intl/plugin");

module.exports = createNextIntlPlugin()({ trailingSlash: true });
`,
  "proxy.js": `import createMiddleware from "next-intl/middleware";

export default createMiddleware({ locales: ["en", "de"], defaultLocale: "en" });
export const config = { matcher: "/((?!api|_next|.*\\\\..*).*)" };
`,
  "i18n/request.js": `import { getRequestConfig } from "next-intl/server";

export default getRequestConfig(async ({ requestLocale }) => {
  const locale = (await requestLocale) === "de" ? "de" : "en";
  return { locale, messages: { greeting: locale === "de" ? "Guten Morgen" : "Good morning" } };
});
`,
  "app/icon.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>',
  "app/[locale]/kiosk.css": "body { margin: 3rem; font-family: Georgia, serif; } h1, button { color: hotpink; }",
  "app/[locale]/layout.js": `import { NextIntlClientProvider } from "next-intl";
import "./kiosk.css";

export default async function Layout({ children, params }) {
  return (
    <html lang={(await params).locale}>
      <body><NextIntlClientProvider>{children}</NextIntlClientProvider></body>
    </html>
  );
}
`,
  "app/[locale]/greeting.js": `"use client";
import { useTranslations } from "next-intl";

export const Greeting = () => <h1>{useTranslations()("greeting")}</h1>;
`,
  "app/[locale]/page.js": `import { Greeting } from "@/app/[locale]/greeting";

export default function Home() {
  return <main><Greeting /><button>Buy</button></main>;
}
`,
  "app/[locale]/admin/page.js": "export default function Till() { return <h1>The till</h1>; }",
  "app/api/v1/stock/route.js": `export const GET = () => new Response("In stock");`,
  "app/media/[name]/route.js": `export const GET = () => new Response("A leaflet");`,
};
