// `npm run check:docs`: the manual's examples compile, and its links lead somewhere. CONTRIBUTING.md has the rules.
// An argument names another `tsc` than the project's.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const TSC = process.argv[2] ?? join(ROOT, "node_modules/.bin/tsc");
const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const FENCE = /^ *(`{3,})(.*)\n([^]*?)^ *\1$/gm;

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const lineAt = (text, index) => text.slice(0, index).split("\n").length;
const withoutExtension = (path) => path.replace(/(\.d)?\.tsx?$/, "");
const proseOf = (page) => read(page).replace(FENCE, (block) => block.replace(/.+/g, ""));

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  const anchors = new Set();
  for (const [, heading] of proseOf(page).matchAll(/^#+ (.*)/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

function brokenLinks(page) {
  const text = proseOf(page).replace(/`.*?`/g, "");
  return Array.from(text.matchAll(/\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)/g)).flatMap(
    ({ 1: path, 2: anchor, index }) => {
      const target = path ? posix.join(posix.dirname(page), path) : page;
      const place = `${page}:${lineAt(text, index)}`;
      if (!existsSync(join(ROOT, target))) return `${place}: There is no ${target}.`;
      return anchor && !anchorsOf(target).has(anchor) ? `${place}: ${target} has no heading #${anchor}.` : [];
    },
  );
}

/** A page's examples. Of several that name one path, the first is the one that others import. */
function examplesOf(page) {
  const text = read(page);
  const examples = [];
  for (const { 2: info, 3: code, index } of text.matchAll(FENCE)) {
    const [language, marker] = info.split(" ");
    if (!/^tsx?$/.test(language) || marker === "fragment") continue;
    const line = lineAt(text, index);
    const named = /^ *\/\/ ([^\s,]+\.tsx?)\b/.exec(code)?.[1] ?? `example.${language}`;
    const isTaken = examples.some(({ path }) => path === named);
    examples.push({ page, line, code, path: isTaken ? named.replace(/[^/]+$/, `${line}-$&`) : named });
  }
  return examples;
}

/** Points each import of a site's file at the example with that path, or else at the bookstore's file. */
function withImports({ page, path, code }, examples) {
  return code.replace(/(?<=(?:from |import[ (])")(@\/|\.\.?\/)[^"]+/g, (name, start) => {
    const target = start === "@/" ? name.slice(2) : posix.join(posix.dirname(path), name);
    const isOnPage = examples.some((other) => other.page === page && withoutExtension(other.path) === target);
    return isOnPage ? `./${posix.relative(posix.dirname(path), target)}` : `@/${target}`;
  });
}

function typeErrors(examples, folder) {
  const files = new Map(examples.map((example) => [`${example.page}/${example.path}`, example]));
  for (const [file, example] of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), withImports(example, examples));
  }
  const compilerOptions = { incremental: false, declaration: false, moduleDetection: "force", types: ["node", "next"] };
  const config = { extends: join(ROOT, "tsconfig.json"), compilerOptions, include: [], files: [...files.keys()] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));

  const { error, status, stdout, stderr } = spawnSync(TSC, ["--pretty", "false"], { cwd: folder, encoding: "utf8" });
  if (error) throw error;
  if (status === 0) return [];
  return (stdout + stderr || "tsc was stopped.")
    .trim()
    .split(/\n(?! )/)
    .map((report) =>
      report.replace(/^(.+?)\((\d+),\d+\)/, (place, file, line) =>
        files.has(file) ? `${files.get(file).page}:${files.get(file).line + Number(line)}` : place,
      ),
    );
}

const examples = PAGES.flatMap(examplesOf);
const folder = mkdtempSync(join(tmpdir(), "almanac-docs-"));
try {
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  const errors = typeErrors(examples, folder);
  // tsc looks at no types while any file has a syntax error, so the other pages get a run of their own.
  const unparsed = new Set(errors.filter((error) => /error TS1\d{3}:/.test(error)).map((error) => error.split(":")[0]));
  const others = examples.filter(({ page }) => !unparsed.has(page));
  if (unparsed.size > 0) errors.push(...typeErrors(others, folder));
  const problems = [...PAGES.flatMap(brokenLinks), ...new Set(errors)];
  for (const problem of problems) console.error(problem);
  console.log(`${PAGES.length} pages, ${examples.length} examples, ${problems.length} problems`);
  if (problems.length > 0) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
