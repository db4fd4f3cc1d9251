import { readFileSync } from "node:fs";

/** From the bottom. Each imports only itself and those before it. docs/architecture.md says what they hold. */
const LAYERS = [
  "client",
  "base",
  "formats",
  "schema",
  "store",
  "model",
  "content",
  "features",
  "http",
  "admin",
  "host",
];

const inLayers = (layers) => `^lib/(${layers.join("|")})/`;

const ALMANAC = "^(lib|server|components(?!/storefront/))/";
const SITE =
  "^((app|db|starters|components/storefront|locales(?!/admin/))/|(almanac\\.\\w+|\\w+\\.config|proxy)\\.tsx?$)";
const FRAMEWORK = "node_modules/(@types/)?(next|next-intl|react|react-dom|server-only)/";

/** The source files behind the `exports` map. */
const ENTRIES = Object.values(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((target) => target.startsWith("./dist/") && !target.includes("*"))
  .map((target) => target.replace(/^\.\/dist\/(.*)\.js$/, "^$1\\.tsx?$$"));

const forbid = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

/** @type {import("dependency-cruiser").IConfiguration} */
const config = {
  forbidden: [
    ...LAYERS.map((layer, at) =>
      forbid(
        `layer-${layer}`,
        "A layer imports only those beneath it. Move the code down, or offer a hook that the higher layer fills.",
        { path: inLayers([layer]) },
        { path: "^lib/", pathNot: inLayers(LAYERS.slice(0, at + 1)) },
      ),
    ),
    forbid(
      "outside-the-layers",
      "A file of lib/ belongs to a layer.",
      {},
      { path: "^lib/(?!index\\.ts$)", pathNot: inLayers(LAYERS) },
    ),
    forbid(
      "cycle",
      "Move what both files need into a third.",
      { path: "^(lib|server|components)/" },
      { circular: true },
    ),
    forbid(
      "engine-without-next",
      "The engine imports nothing that is built on it, and runs without Next and React.",
      { path: "^lib/" },
      { path: ["^(server|components)/", FRAMEWORK] },
    ),
    forbid(
      "client-alone",
      "The client runs wherever fetch does, and imports no package and nothing of Node.",
      { path: "^lib/client/" },
      { pathNot: "^lib/client/" },
    ),
    forbid(
      "engine-without-aliases",
      "Tools that know no tsconfig load the engine, so its imports are relative.",
      { path: "^lib/" },
      { dependencyTypes: ["aliased"] },
    ),
    forbid(
      "generic-code",
      "Generic code does not know the site's tables, configuration or pages.",
      { path: ALMANAC },
      { path: SITE },
    ),
    forbid(
      "site-through-entries",
      "A site has only the package's entries, such as almanac-cms/server.",
      { path: SITE },
      { path: ALMANAC, pathNot: ENTRIES },
    ),
    forbid(
      "unresolved",
      "An import that leads nowhere would pass every other rule.",
      { path: ALMANAC },
      { couldNotResolve: true },
    ),
  ],
  options: {
    // Counts the imports of types too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "types"] },
    skipAnalysisNotInRules: true,
  },
};

export default config;
