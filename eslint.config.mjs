import { defineConfig, globalIgnores } from "eslint/config";
import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";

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
