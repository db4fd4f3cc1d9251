import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./paths";

/** The steps of docs/tutorial.md, in this checkout or in 0.1.0, which gives the configuration in two pieces. */
export function readTutorial(release = ROOT) {
  const text = readFileSync(join(release, "docs/tutorial.md"), "utf8");
  const blocks = Array.from(text.matchAll(/```\w+\n(.*?)```/gs), ([, code]) => code);
  const [tables, schemaExport, config, secondPiece] = blocks;
  const [command, request, page] = blocks.slice(-3);
  const [, wholeImports, wholeEntries] = /^(.*?\n)\nexport default.*resources: \[(.*?)\n {2}\],/s.exec(config) ?? [];

  /** Makes its edits in a project. The page is added if its folder is named. */
  function follow(root: string, pagesFolder?: string) {
    writeFileSync(join(root, "db/readings.ts"), tables);
    appendFileSync(join(root, "db/schema.ts"), schemaExport);
    const before = readFileSync(join(root, "almanac.config.ts"), "utf8");
    const added =
      (wholeImports?.replace("defineConfig, ", "") ?? config) +
      before.replace("resources: [", `resources: [${wholeEntries ?? secondPiece}`);
    writeFileSync(join(root, "almanac.config.ts"), wholeImports && before.includes("resources: []") ? config : added);
    if (!pagesFolder) return;
    mkdirSync(join(root, pagesFolder, "readings"));
    writeFileSync(join(root, pagesFolder, "readings/page.tsx"), page);
  }
  const script = command.trim().replace("npm run ", "");
  return { follow, script, body: /\{.*\}/s.exec(request)[0], query: /`GET (\S+)`/.exec(text)[1] };
}

export const tutorial = readTutorial();
export const followTutorial = tutorial.follow;
