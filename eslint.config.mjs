import { defineConfig, globalIgnores } from "eslint/config";
import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";

const forbid = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

const SITE = {
  regex: "(^@/|\\.\\./)(db/|almanac\\.config|(components/)?storefront/)",
  message: "Generic code does not know the site's tables, configuration or pages.",
};
const ABOVE_THE_ENGINE = {
  regex: "^@/|\\.\\./(app|components|server)/",
  message: "The engine imports nothing that is built on it.",
};
const FRAMEWORK = {
  regex: "^(next|next-intl|react|react-dom|server-only)(/|$)",
  message: "The engine runs without Next.",
};

const KNOWS_BOOKS = "/(^|[^a-zA-Z])books?([^a-z]|$)|Books?([^a-z]|$)/";
const bookMessage = "Generic code does not know the word 'book'.";

export default defineConfig(
  globalIgnores([".next/", "dist/", ".almanac/", "next-env.d.ts", "test-results/", "playwright-report/"]),
  next,
  typescript,
  {
    rules: {
      eqeqeq: "error",
      "react/no-danger": "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  { files: ["lib/**"], rules: forbid(SITE, ABOVE_THE_ENGINE, FRAMEWORK) },
  { files: ["components/{ui,admin,inline-edit}/**"], rules: forbid(SITE) },
  {
    files: ["lib/**", "server/**", "components/{ui,admin,inline-edit}/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: `Identifier[name=${KNOWS_BOOKS}]`, message: bookMessage },
        { selector: `Literal[value=${KNOWS_BOOKS}]`, message: bookMessage },
        { selector: `TemplateElement[value.raw=${KNOWS_BOOKS}]`, message: bookMessage },
      ],
    },
  },
  // Playwright's fixtures have a `use` that is not React's.
  { files: ["e2e/**"], rules: { "react-hooks/rules-of-hooks": "off" } },
);
