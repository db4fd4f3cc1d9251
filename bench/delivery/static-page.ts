import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { writeFiles } from "../../lib/host/i18n-tools/write-files";
import { load, type Load, type Pace } from "./load";
import { withServer } from "./servers";

const NEXT = "node_modules/next/dist/bin/next";

const PAGE = `export default function Page() {
  return <ul>{Array.from({ length: 24 }, (_, n) => <li key={n}><a href={"/books/" + n}>Book {n}</a></li>)}</ul>;
}`;

/** The best that Next does by itself: a small prerendered page of a bare app under `next start`. */
export async function measureStaticPage(root: string, pace: Pace): Promise<Load> {
  const folder = await mkdtemp(join(root, ".almanac-bench-"));
  const variables = { NEXT_TELEMETRY_DISABLED: "1" };
  try {
    const files = {
      "next.config.mjs": `export default { turbopack: { root: ${JSON.stringify(root)} } };`,
      "app/layout.jsx": "export default ({ children }) => <html><body>{children}</body></html>;",
      "app/page.jsx": PAGE,
    };
    await writeFiles(folder, new Map(Object.entries(files)));
    await promisify(execFile)(process.execPath, [NEXT, "build", folder], { env: { ...process.env, ...variables } });
    const args = [NEXT, "start", folder, "--hostname", "127.0.0.1"];
    return await withServer({ args, variables, path: "/" }, ({ url }) => load(url, { paths: ["/"] }, pace));
  } finally {
    await rm(folder, { recursive: true });
  }
}
