// Compiles the command and the site's configuration ahead of running them. A loader that does so file by file takes
// three times as long to start, and keeps 50 MB for as long as a server runs.
import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isInstalledPackage } from "./dependencies.mjs";

/** @typedef {{ entry: string, inputs: string[], outputs: string[], digest: string }} Compiled */

/** A clone's source is compiled along. The package is built, and stays outside. */
const ownModule = (/** @type {string} */ path) => (isInstalledPackage ? `almanac-cms/internal/${path}` : `./${path}`);

const ENTRY = `export { main } from "${ownModule("lib/host/cli/main")}";
import { provideConfig } from "${ownModule("lib/host/runtime/provided-config")}";
provideConfig(() => import("./almanac.config"));`;

/** A server that is still running may yet load a part of an earlier compilation. */
const KEEP_MS = 7 * 24 * 60 * 60 * 1000;

/** @type {(root: string, inputs: string[]) => string} */
function digestOf(root, inputs) {
  const hash = createHash("sha256").update(root);
  for (const file of [fileURLToPath(import.meta.url), "tsconfig.json", "package.json", ...inputs])
    hash.update(existsSync(resolve(root, file)) ? readFileSync(resolve(root, file)) : "gone");
  return hash.digest("hex");
}

/** Other commands may be reading it. @type {(file: string, content: string | Uint8Array) => void} */
function replaceFile(file, content) {
  const partial = `${file}.${randomUUID()}`;
  writeFileSync(partial, content);
  renameSync(partial, file);
}

/** Keeps `import.meta` about the source file, so that code finds the files beside it. @type {import("esbuild").Plugin} */
const sourceLocations = {
  name: "source-locations",
  setup({ onLoad, esbuild }) {
    onLoad({ filter: /\.m?[jt]sx?$/ }, async ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes("import.meta")) return undefined;
      const values = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
      const define = Object.fromEntries(
        Object.entries(values).map(([name, value]) => [`import.meta.${name}`, JSON.stringify(value)]),
      );
      const loader = path.endsWith("x") ? "tsx" : "ts";
      const { code } = await esbuild.transform(source, { define, loader, jsx: "preserve", sourcefile: path });
      return { contents: code, loader: "jsx" };
    });
  },
};

/** @type {(root: string, folder: string) => Promise<Compiled>} */
async function compile(root, folder) {
  const { build, stop } = await import("esbuild");
  const startedAt = Date.now();
  const { metafile, outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: root },
    absWorkingDir: root,
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    entryNames: "almanac-[hash]",
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20.19",
    keepNames: true,
    plugins: [sourceLocations],
    metafile: true,
    write: false,
    logLevel: "silent",
  }).finally(stop);

  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) {
    const age = startedAt - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (age > KEEP_MS) rmSync(join(folder, name), { force: true });
  }
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
  const inputs = Object.keys(metafile.inputs)
    .filter((file) => file !== "<stdin>")
    .map((file) => file.replace(/ with \{.*/, ""));
  const [entry = ""] = Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint === "<stdin>") ?? [];
  const digest = digestOf(root, inputs);
  // A file that was saved meanwhile may have been compiled as it was before.
  const isSettled = inputs.every((file) => statSync(resolve(root, file)).ctimeMs < startedAt);
  const outputs = outputFiles.map(({ path }) => basename(path));
  return { entry: basename(entry), inputs, outputs, digest: isSettled ? digest : "" };
}

/** @type {(root: string, record: string) => Compiled | undefined} */
function current(root, record) {
  try {
    const compiled = /** @type {Compiled} */ (JSON.parse(readFileSync(record, "utf8")));
    const present = new Set(readdirSync(dirname(record)));
    const isWhole = compiled.outputs.every((name) => present.has(name));
    return isWhole && compiled.digest === digestOf(root, compiled.inputs) ? compiled : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} root The site's folder.
 * @returns {Promise<string | undefined>} The address of the compiled command. Without one, as after a syntax error or
 * on a read-only disk, the loader runs the source and reports what is wrong with it.
 */
export async function compiledCommand(root) {
  const folder = join(root, "node_modules", ".cache", "almanac");
  const record = join(folder, "compiled.json");
  try {
    let compiled = current(root, record);
    if (!compiled) replaceFile(record, JSON.stringify((compiled = await compile(root, folder))));
    return pathToFileURL(join(folder, compiled.entry)).href;
  } catch {
    return undefined;
  }
}
