import { expect, test } from "vitest";
import { parse } from "../../lib/host/scaffold/mount/source";
import { wrapConfig } from "../../lib/host/scaffold/mount/wrap-config";

const IMPORT = 'import { withAlmanac } from "almanac-cms/next"';
const REQUIRE = 'const { withAlmanac } = require("almanac-cms/next")';
const wrap = (text, options = "") => wrapConfig(parse("next.config.ts", text), options);

test.each([
  [
    "a named object",
    'import type { NextConfig } from "next"; // types\n\nconst c: NextConfig = {};\n\nexport default c;\n',
    `import type { NextConfig } from "next"; // types\n${IMPORT};\n\nconst c: NextConfig = {};\n\nexport default withAlmanac(c);\n`,
  ],
  [
    "one with a type comment",
    "/** @type {import('next').NextConfig} */\nconst c = {};\nexport default c;\n",
    `${IMPORT};\n\n/** @type {import('next').NextConfig} */\nconst c = {};\nexport default withAlmanac(c);\n`,
  ],
  [
    "plugins, in the file's own style",
    "import intl from 'next-intl/plugin'\r\nexport default intl()({ basePath: '/a' })\r\n",
    "import intl from 'next-intl/plugin'\r\nimport { withAlmanac } from 'almanac-cms/next'\r\nexport default withAlmanac(intl()({ basePath: '/a' }))\r\n",
  ],
  ["satisfies", "export default {} satisfies C;", `${IMPORT};\n\nexport default withAlmanac({} satisfies C);`],
  ["an arrow function", "export default (p) => ({});", `${IMPORT};\n\nexport default withAlmanac((p) => ({}));`],
  [
    "a named function",
    "/** Mine. */\nexport default async function make() {}\nmake.x = 1;\n",
    `${IMPORT};\n\n/** Mine. */\nasync function make() {}\nmake.x = 1;\n\nexport default withAlmanac(make);\n`,
  ],
  [
    "a nameless function",
    "export default function () {}\n(() => {})();",
    `${IMPORT};\n\nexport default withAlmanac(function () {});\n(() => {})();`,
  ],
  [
    "an export list",
    "const c = {};\nexport { c as default };\n",
    `${IMPORT};\n\nconst c = {};\n\nexport default withAlmanac(c);\n`,
  ],
  [
    "only the real export",
    '// export default a\nconst b = "export default b";\nexport default b;',
    `${IMPORT};\n\n// export default a\nconst b = "export default b";\nexport default withAlmanac(b);`,
  ],
  [
    "CommonJS",
    "// @ts-check\nmodule.exports = {};\n",
    `// @ts-check\n${REQUIRE};\nmodule.exports = withAlmanac({});\n`,
  ],
  [
    "CommonJS in strict mode",
    '"use strict";\nmodule.exports = () => ({});',
    `"use strict";\n${REQUIRE};\nmodule.exports = withAlmanac(() => ({}));`,
  ],
  [
    "CommonJS that exports in steps",
    "module.exports = {};\nif (x) module.exports = sentry(module.exports);",
    `${REQUIRE};\n\nmodule.exports = {};\nif (x) module.exports = sentry(module.exports);\n\nmodule.exports = withAlmanac(module.exports);\n`,
  ],
  [
    "a file whose first statement would continue the added one",
    "(() => {})()\nmodule.exports = {}",
    `${REQUIRE};\n\n(() => {})()\nmodule.exports = withAlmanac({})`,
  ],
  ["a byte order mark", "\uFEFFexport default {};", `\uFEFF${IMPORT};\n\nexport default withAlmanac({});`],
])("wraps %s", (_, before, after) => expect(wrap(before)).toBe(after));

test("passes the options", () =>
  expect(wrap("export default c;", '{ paths: { admin: "/cms" } }')).toContain(
    'withAlmanac(c, { paths: { admin: "/cms" } });',
  ));

test.each([
  'export { default } from "./shared";',
  "export default {",
  "const c = {};",
  "export = {};",
  "const withAlmanac = 1;\nexport default {};",
  "export { c as default, d };",
])("leaves %s alone", (text) => expect(wrap(text)).toBeUndefined());
