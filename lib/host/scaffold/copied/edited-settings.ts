// Files that 0.1.0 counted as Almanac's and that are the site's own. One that was edited is kept, and fitted or explained.
import ts from "typescript";
import { nodesIn } from "../../../formats/extraction/source-files";

export interface Kept {
  text?: string;
  note?: string;
}

const indented = (code: string): string => code.trim().replace(/^(?=.)/gm, "    ");

const WRAP_CONFIG = `import { withAlmanac } from "almanac-cms/next";
export default withAlmanac(config, { localized: true });`;

function fitNextConfig(given: string): Kept {
  if (given.includes("withAlmanac")) return {};
  const nodes = [...nodesIn(ts.createSourceFile("next.config.ts", given, ts.ScriptTarget.Latest, true))];
  const isPlugin = (node: ts.Node): boolean =>
    /^createNextIntlPlugin\(\s*["'][^"']*\/intl-request\.ts["'],?\s*\)$/.test(node.getText());
  const call = nodes.filter(ts.isCallExpression).find(({ expression }) => isPlugin(expression));
  const [config] = call?.arguments ?? [];
  // This names a file that is removed, and `withAlmanac` sets the alias itself.
  const withoutAlias = (text: string): string =>
    text
      .replace(/["']use-intl\/format-message["']:\s*["'][^"']*\/intl-formatter\.ts["'],?/, "")
      .replace(/^\s*resolveAlias: \{\s*\},?\r?\n/m, "");
  if (!call || !config)
    return {
      text: withoutAlias(given),
      note: `The site does not build until you put withAlmanac in the place of next-intl's plugin:\n${indented(WRAP_CONFIG)}`,
    };
  const wrapped = `${given.slice(0, call.getStart())}withAlmanac(${config.getText()}, { localized: true })${given.slice(call.end)}`;
  return {
    text: withoutAlias(wrapped).replace(/^import createNextIntlPlugin from .*$/m, WRAP_CONFIG.split("\n", 1).join()),
    note: "Your settings are kept, and withAlmanac(config, { localized: true }) has taken the place of next-intl's plugin.",
  };
}

function explainProxy(given: string, offered: string): Kept {
  if (given.includes("almanacProxy")) return {};
  const own =
    "export default almanacProxy(async (request) => {\n  // Your lines. Return nothing to let the request through.\n});";
  const example = offered.replace(/^export default .*$/m, own);
  return {
    note: `It works under "npm start". For "next dev" and "next start" to guard your pages too, move what you added into this:\n${indented(example)}`,
  };
}

function explainTsconfig(given: string): Kept {
  const needs = [
    /"moduleResolution":\s*"bundler"/i.test(given) ? [] : '"moduleResolution": "bundler"',
    /"@\/\*"/.test(given) ? [] : '"paths": { "@/*": ["./*"] }',
  ].flat();
  if (needs.length === 0) return {};
  return {
    note: `Unless a file that it extends has this, add it to "compilerOptions":\n${indented(needs.join(",\n"))}`,
  };
}

/** The stylesheet is removed, and Prettier would fail for want of it. */
const fitPrettier = (given: string): Kept => ({
  text: given.replace(/"tailwindStylesheet":\s*"[^"]*\/ui\.css",\s*|,\s*"tailwindStylesheet":\s*"[^"]*\/ui\.css"/, ""),
});

/** For a file that goes on working only with a line of the release's. */
const needing =
  (pattern: RegExp, note: (offered: string) => string) =>
  (given: string, offered: string): Kept =>
    pattern.test(given) || !pattern.test(offered) ? {} : { note: note(offered) };

const FITTINGS: Partial<Record<string, (given: string, offered: string) => Kept>> = {
  "next.config.ts": fitNextConfig,
  "proxy.ts": explainProxy,
  "tsconfig.json": explainTsconfig,
  ".prettierrc.json": fitPrettier,
  Dockerfile: needing(
    /^COPY .*vendor/m,
    () => `Add this before the line with "npm ci":\n${indented("COPY vendor vendor")}`,
  ),
  "app/sitemap.xml/route.ts": needing(
    /sitemapFile/,
    (offered) =>
      `The index names its files as /sitemap.xml?file=…, so this route has to answer those too:\n${indented(offered)}`,
  ),
};

export const keepEdited = (path: string, given: string, offered: string): Kept =>
  FITTINGS[path]?.(given, offered) ?? {};
