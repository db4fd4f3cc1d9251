import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./paths";

/** The steps of docs/tutorial.md, in this checkout or in another release. */
export function readTutorial(release = ROOT) {
  const text = readFileSync(join(release, "docs/tutorial.md"), "utf8");
  const [tables, schemaExport, configImports, entries, command, body, page] = Array.from(
    text.matchAll(/```\w+\n(.*?)```/gs),
    ([, code]) => code,
  );

  /** Makes its edits in a project. The page is added if its folder is named. */
  function follow(root: string, pagesFolder?: string) {
    writeFileSync(join(root, "db/readings.ts"), tables);
    appendFileSync(join(root, "db/schema.ts"), schemaExport);
    const config = readFileSync(join(root, "almanac.config.ts"), "utf8")
      .replace("resources: [", `resources: [${entries}`)
      .replace('locales: ["en-US"]', 'locales: ["en-US", "de-DE"]');
    writeFileSync(join(root, "almanac.config.ts"), configImports + config);
    if (!pagesFolder) return;
    mkdirSync(join(root, pagesFolder, "readings"));
    writeFileSync(join(root, pagesFolder, "readings/page.tsx"), page);
  }
  return { follow, body, script: command.trim().replace("npm run ", ""), query: /`GET (\S+)`/.exec(text)[1] };
}

export const tutorial = readTutorial();
export const followTutorial = tutorial.follow;
