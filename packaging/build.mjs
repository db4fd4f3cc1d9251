// Writes dist/: the source file by file as ES modules with their types, and the admin's styles built.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import tailwind from "@tailwindcss/postcss";
import postcss from "postcss";
import ts from "typescript";
import { scopeStyles } from "./scope-styles.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

const isShipped = (/** @type {string} */ path) => !/^components[\\/]storefront/.test(path);

const sources = ["lib", "server", "components"]
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, String(name))))
  .filter(isShipped);

/** @type {(file: string, content: string) => void} */
function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** Node takes only whole relative paths. @type {(specifier: string, folder: string) => string} */
function shippedSpecifier(specifier, folder) {
  if (!/^(\.|@\/)/.test(specifier)) return specifier;
  const target = specifier.startsWith("@/") ? join(root, specifier.slice(2)) : resolve(folder, specifier);
  const isModule = (/** @type {string} */ path) => [".ts", ".tsx"].some((ending) => existsSync(path + ending));
  const file = [target, join(target, "index")].find(isModule);
  if (!file && !existsSync(target)) throw new Error(`${specifier}, imported in ${folder}, does not exist.`);
  return relative(folder, file ? `${file}.js` : target)
    .replaceAll("\\", "/")
    .replace(/^(?!\.)/, "./");
}

/** @type {(code: string, folder: string) => string} */
function withShippedImports(code, folder) {
  const { importedFiles } = ts.preProcessFile(code, true, true);
  return importedFiles
    .toSorted((a, b) => b.pos - a.pos)
    .reduce((text, { fileName, pos }) => {
      const start = text.indexOf(fileName, pos);
      return text.slice(0, start) + shippedSpecifier(fileName, folder) + text.slice(start + fileName.length);
    }, code);
}

function buildModules() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: ["bin"] }, ts.sys, root);
  const files = sources.filter((path) => /\.tsx?$/.test(path)).map((path) => join(root, path));
  // `npm run check` checks the types.
  const own = { noEmit: false, noCheck: true, incremental: false, declaration: true, rootDir: root, outDir: dist };
  const { diagnostics } = ts.createProgram(files, { ...options, ...own }).emit(undefined, (file, code) => {
    const folder = join(root, relative(dist, dirname(file)));
    write(file, file.endsWith(".json") ? code : withShippedImports(code, folder));
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}

/** A font goes along, beside the sheet that names it. @type {(css: string, from: string, to: string) => string} */
function withFonts(css, from, to) {
  return css.replace(/url\("?([^")]+\.woff2)"?\)/g, (_, path) => {
    mkdirSync(join(dirname(to), "fonts"), { recursive: true });
    copyFileSync(resolve(dirname(from), path), join(dirname(to), "fonts", basename(path)));
    return `url(./fonts/${basename(path)})`;
  });
}

async function buildStyles() {
  for (const path of sources.filter((name) => name.endsWith(".css"))) {
    const [from, to] = [join(root, path), join(dist, path)];
    const steps = postcss([tailwind({ base: root, optimize: { minify: false } }), scopeStyles]);
    write(to, withFonts((await steps.process(readFileSync(from), { from })).css, from, to));
  }
}

rmSync(dist, { recursive: true, force: true });
buildModules();
await buildStyles();
copyFileSync(
  fileURLToPath(import.meta.resolve("@fontsource-variable/inter/LICENSE")),
  join(dist, "components/ui/fonts/LICENSE"),
);
