import { createRequire } from "node:module";
import { installed, lists, type Manifest, readManifest, readText, refuse } from "./next-app";

const PACKAGE = "almanac-cms";

const peers = (): Record<string, string> =>
  (createRequire(import.meta.url)(`${PACKAGE}/package.json`) as { peerDependencies: Record<string, string> })
    .peerDependencies;

export function requirePackages(root: string): void {
  if (!lists(readManifest(root), PACKAGE) && !installed(root, PACKAGE))
    refuse(`the app does not have ${PACKAGE}. Install it there, and run this again.`);
  const [has, needs] = [installed(root, "next")?.version, peers().next?.replace(/^\D+/, "")];
  if (has && needs && has.localeCompare(needs, "en", { numeric: true }) < 0)
    refuse(`the app has Next ${has}, and Almanac needs ${needs} or later.`);
}

/** npm installs the package's peers where the app finds them. With other clients, its package.json has to name them. */
export function withMissingPeers(root: string): string | undefined {
  const manifest: Manifest = readManifest(root);
  const missing = Object.entries(peers()).filter(([name]) => !lists(manifest, name) && !installed(root, name));
  if (missing.length === 0 || !installed(root, PACKAGE)) return undefined;
  const text = readText(root, "package.json");
  const dependencies = { ...manifest.dependencies, ...Object.fromEntries(missing) };
  const edited = `${JSON.stringify({ ...manifest, dependencies }, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
  return text.includes("\r\n") ? edited.replaceAll("\n", "\r\n") : edited;
}
