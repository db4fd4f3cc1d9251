// An app that knows nothing of Almanac, and what its developer adds after mounting it.

const STYLES = `
html { font-size: 62.5%; background: seashell; }
body { margin: 3rem auto; max-width: 60rem; font: italic 2rem/2.4 Georgia, serif; color: darkred; text-align: center; }
* { box-sizing: content-box; letter-spacing: 1px; }
*::before { content: "§"; }
main { display: grid; padding: 2rem; border: 4px dashed teal; transform: translateX(3px); }
div, section, nav, aside, form, label, li, p { margin: 7px; padding: 3px; }
h1, h2, a { color: hotpink; text-transform: uppercase; text-decoration: underline wavy; }
#shop button, body button, input, select, textarea { background: gold; border: 3px solid hotpink; min-height: 5rem; }
table, td, th { border: 2px solid lime; }
img, svg { border: 5px solid hotpink; max-width: 40%; }
.flex, .grid, .hidden, .link { display: table; outline: 2px solid hotpink; }
@layer base { img, svg, [contenteditable] { opacity: 0.5; margin: 9px; } }
`;

export const APP = {
  "package.json": JSON.stringify({
    name: "corner-shop",
    dependencies: { "almanac-cms": "*", next: "*", "next-intl": "*", react: "*", "react-dom": "*" },
  }),
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      ...{ strict: true, noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true, noUnusedLocals: true },
      ...{ module: "esnext", moduleResolution: "bundler", target: "ES2017", skipLibCheck: true },
    },
    include: ["**/*.ts", "**/*.tsx", ".next/types/**/*.ts"],
    exclude: ["node_modules"],
  }),
  "next.config.ts": `import createNextIntlPlugin from "next-intl/plugin";

export default createNextIntlPlugin()({ basePath: "/shop" });
`,
  "drizzle.config.ts": `export default { dialect: "sqlite", schema: "./db/schema.ts", out: "./db/migrations" };`,
  "db/schema.ts": "export const own = true;",
  "locales/en.json": JSON.stringify({ greeting: "Good morning" }),
  "locales/de.json": JSON.stringify({ greeting: "Guten Morgen" }),
  "src/middleware.ts": `import createMiddleware from "next-intl/middleware";

export default createMiddleware({ locales: ["en", "de"], defaultLocale: "en" });
export const config = { matcher: ["/", "/((?!api|_next).*)"] };
`,
  "src/i18n/request.ts": `import { getRequestConfig } from "next-intl/server";

export default getRequestConfig(async ({ requestLocale }) => {
  const locale = (await requestLocale) === "de" ? "de" : "en";
  return { locale, messages: (await import(\`../../locales/\${locale}.json\`)).default };
});
`,
  "src/app/globals.css": STYLES,
  "src/app/layout.tsx": `import { NextIntlClientProvider } from "next-intl";
import { getLocale } from "next-intl/server";
import Link from "next/link";
import "./globals.css";

export default async function Layout({ children }: { children: React.ReactNode }) {
  return (
    <html lang={await getLocale()}>
      <body id="shop" style={{ paddingTop: 40 }}>
        <NextIntlClientProvider>
          <header style={{ display: "flex" }}>
            Corner shop <Link href="/admin" prefetch={false}>Staff</Link>
          </header>
          <main>{children}</main>
        </NextIntlClientProvider>
      </body>
    </html>
  );
}
`,
  "src/app/[locale]/page.tsx": `import { getTranslations } from "next-intl/server";

export default async function Home() {
  const t = await getTranslations();
  return (
    <div className="flex fixed-width rounded-lg text-sm">
      <h1>{t("greeting")}</h1>
      <ul><li><button>Buy</button></li></ul>
    </div>
  );
}
`,
  "src/app/api/auth/[...all]/route.ts": `export const POST = () => new Response("The shop's sign-in");`,
};

export const POSTS = {
  "almanac/db/schema.ts": `import { contentTable, image, visible } from "almanac-cms/schema";
import { text } from "drizzle-orm/pg-core";

export * from "almanac-cms/tables";

export const posts = contentTable("posts", { title: text().notNull(), body: text(), photo: image() }, [visible()]);
`,
  "src/app/[locale]/news/page.tsx": `import { content, Picture } from "almanac-cms/server";
import { PreviewBanner, SiteTools } from "almanac-cms/site";
import { posts } from "../../../../almanac/db/schema";

export default async function News() {
  const { items } = await content(posts).list({ locale: "en-US" });
  return (
    <>
      <PreviewBanner locale="en-US" />
      {items.map(({ id, title, photo }) => (
        <article key={id}>
          <h2>{title}</h2>
          {photo && <Picture image={photo} sizes="20rem" />}
        </article>
      ))}
      <SiteTools locale="en-US" />
    </>
  );
}
`,
};

export const withPosts = (config) =>
  config
    .replace(
      '{ defineConfig } from "almanac-cms";',
      '{ defineConfig, resource } from "almanac-cms";\nimport { posts } from "./almanac/db/schema";',
    )
    .replace("resources: []", 'resources: [resource(posts, { fields: { body: { type: "richText" } } })]');
