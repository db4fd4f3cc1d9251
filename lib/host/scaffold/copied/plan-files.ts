import type { Changes } from "../change-site";
import type { Files, Release } from "../release";
import { CODE_FILE } from "../site-dependencies";
import { commonFiles } from "../starters";
import { keepEdited } from "./edited-settings";
import { fileFingerprint, readFingerprints } from "./fingerprints";
import { ADMIN_WORDS, ownWords } from "./own-words";
import { digest, type Receipt, RECEIPT_FILE } from "./receipt";

export interface FilePlan extends Changes {
  /** Files of the engine whose edits would be lost. */
  edited: string[];
  /** Files of the site's own that a mount file would replace or clash with. */
  inTheWay: string[];
  notes: string[];
}

/** Of what 0.1.0 copied, an edit in these would lose its effect. The rest are texts, or settings that Next still reads. */
const ENGINE = /^(app|bin|components|lib|server)\//;
/** The launcher and the mount files. */
const ESSENTIAL = /^(bin\/|app\/\()/;
/** The site's styles may be written for Tailwind. */
const STAYS = "postcss.config.json";
const [MOUNT_GROUP, OLD_GROUP] = ["app/(almanac)/", "app/(admin)/"];
/** 0.1.0 compiled the Tailwind classes of these folders along with the admin's. */
const STYLED_AS_ADMIN = /^(app\/\(admin\)|components\/(admin|inline-edit|ui))\/.*x$/;

/** The same for two files that Next would take for one route. */
const routeOf = (path: string): string =>
  path
    .replace(/\([^/]*\)\//g, "")
    .replace(/\[+\.\.\.\w+\]+/, "[...]")
    .replace(/\.[jt]sx?$/, "");

const listed = (heading: string, paths: string[]): string[] =>
  paths.length > 0 ? [[heading, ...paths.map((path) => `  ${path}`)].join("\n")] : [];

/** A site's own admin pages stay in their route group, and the mount files join them there to give them a layout. */
function offeredFiles(release: Release, own: readonly string[]): Files {
  const group = own.some((path) => path.startsWith(OLD_GROUP)) ? OLD_GROUP : MOUNT_GROUP;
  const files = [...commonFiles(release)].filter(([path]) => path !== "README.md");
  return new Map(files.map(([path, content]) => [path.replace(`${MOUNT_GROUP}admin/`, `${group}admin/`), content]));
}

/** Decides for each file that 0.1.0 gave a site whether it goes, is replaced or is kept. */
export function planFiles(present: Files, receipt: Receipt, release: Release): FilePlan {
  const plan: FilePlan = { written: new Map(), removed: [RECEIPT_FILE], edited: [], inTheWay: [], notes: [] };
  const own = [...present.keys()].filter((path) => !(path in receipt.files));
  const offered = offeredFiles(release, own);
  const fingerprints = readFingerprints(release);
  const kept: string[] = [];

  for (const [path, content] of [...present].filter(([each]) => each in receipt.files && each !== STAYS)) {
    const replacement = offered.get(path);
    if (digest(content) === receipt.files[path] || fingerprints.has(fileFingerprint(path, content))) {
      if (replacement) plan.written.set(path, replacement);
      else plan.removed.push(path);
    } else if (ADMIN_WORDS.test(path)) {
      const words = ownWords(path, content, fingerprints);
      if (words) plan.written.set(path, words);
      else plan.removed.push(path);
    } else if ((replacement ? ESSENTIAL : ENGINE).test(path)) {
      plan.edited.push(path);
    } else {
      const { text, note } = keepEdited(path, String(content), String(replacement ?? ""));
      if (text) plan.written.set(path, Buffer.from(text));
      if (note) plan.notes.push(`You edited ${path}. ${note}`);
      else kept.push(path);
    }
  }

  // What the site deleted stays deleted, unless Almanac cannot run without it.
  for (const [path, content] of offered) {
    if (path in receipt.files && (present.has(path) || !ESSENTIAL.test(path))) continue;
    plan.inTheWay.push(...own.filter((other) => routeOf(other) === routeOf(path)));
    plan.written.set(path, content);
  }
  for (const path of own.filter((each) => /^next\.config\.\w+$/.test(each))) {
    const { text, note } = keepEdited("next.config.ts", String(present.get(path)), "");
    if (text) plan.written.set(path, Buffer.from(text));
    if (note) plan.notes.push(`You wrote ${path}. ${note}`);
  }

  const readme = present.get("README.md")?.toString();
  const moved = (link: string, page: string): string =>
    plan.removed.includes(page) ? `](node_modules/${release.manifest.name}/${page}` : link;
  if (readme) plan.written.set("README.md", Buffer.from(readme.replace(/\]\((docs\/[\w-]+\.md)/g, moved)));

  plan.notes.push(
    ...listed("You edited these. They are kept, and need nothing added:", kept),
    ...listed(
      "You had deleted these. The package brings back what they did:",
      Object.keys(receipt.files).filter(
        (path) => ENGINE.test(path) && CODE_FILE.test(path) && !present.has(path) && !offered.has(path),
      ),
    ),
    ...listed(
      "The admin's styles are shipped built, so a Tailwind class that only these use needs a stylesheet of your own:",
      own.filter((path) => STYLED_AS_ADMIN.test(path) && present.get(path)?.includes("className")),
    ),
  );
  return plan;
}
