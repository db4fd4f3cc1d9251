import { existsSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_PATHS } from "../../../base/network/mount-paths";
import { requirePackages, withMissingPeers } from "./dependencies";
import { freePaths, type Paths } from "./free-paths";
import { mountFiles } from "./mount-files";
import { type NextApp, readApp, readText, refuse } from "./next-app";
import { importOfWrapper, isCommonJs, isWrapped, wrapConfig, wrapped } from "./wrap-config";
import { writeAll } from "./write-all";

const DATA_FOLDER = ".almanac";

function optionsFor(paths: Paths): string {
  const usual = new Map<string, unknown>(Object.entries(DEFAULT_PATHS));
  const moved = Object.entries(paths).filter(([name, path]) => path !== usual.get(name));
  return moved.length > 0 ? `{ paths: { ${moved.map(([name, path]) => `${name}: "${path}"`).join(", ")} } }` : "";
}

function withDataIgnored(root: string): string | undefined {
  const text = existsSync(join(root, ".gitignore")) ? readText(root, ".gitignore") : "";
  if (text.split("\n").some((line) => line.trim().replace(/^\/|\/$/g, "") === DATA_FOLDER)) return undefined;
  const gap = text && (text.endsWith("\n") ? "\n" : "\n\n");
  const added = `${gap}# Almanac's embedded database, uploads and secrets\n${DATA_FOLDER}/\n`;
  return text + (text.includes("\r\n") ? added.replaceAll("\n", "\r\n") : added);
}

function configEdit({ config, isTypeScript }: NextApp, options: string): [string, string | undefined] {
  if (config) return [config.fileName, isWrapped(config) ? undefined : wrapConfig(config, options)];
  const text = `${importOfWrapper(false)};\n\nexport default ${wrapped("{}", options)};\n`;
  return [`next.config.${isTypeScript ? "ts" : "mjs"}`, text];
}

function configNote({ config }: NextApp, options: string): string[] {
  if (!config || isWrapped(config)) return [];
  const asCommonJs = isCommonJs(config);
  return [
    `${config.fileName} could not be edited safely. Before you build, wrap what it exports:\n\n` +
      `  ${importOfWrapper(asCommonJs)};\n` +
      `  ${asCommonJs ? "module.exports =" : "export default"} ${wrapped("yourConfig", options)};`,
  ];
}

function proxyNote({ proxy }: NextApp, { admin }: Paths): string[] {
  if (!proxy) return [];
  const renamed = proxy.replace("middleware.", "proxy.");
  return [
    `${proxy} is as it was. If it asks visitors to sign in, let Almanac's addresses through.\n` +
      `The admin's scripts run without a nonce. To give them one, ${renamed === proxy ? "" : `rename the file to ${renamed}, `}` +
      `have its matcher cover "${admin}/:path*", and wrap its function:\n\n` +
      `  import { almanacProxy } from "almanac-cms/proxy";\n  export default almanacProxy(yourFunction);`,
  ];
}

const isMounted = ({ root, files }: NextApp): boolean =>
  files.some((path) => /\/page\.[\w.]+$/.test(path) && readText(root, path).includes("almanac-cms/mount/page"));

/** Adds the admin and the API to the Next app in a folder, wholly or not at all. Gives the report for its developer. */
export function mountApp(root: string): string {
  const app = readApp(root);
  const { paths, notes } = freePaths(app);
  const options = optionsFor(paths);
  if (isMounted(app))
    return ["Almanac is mounted in this app already. Nothing was changed.", ...configNote(app, options)].join("\n\n");

  requirePackages(root);
  const added = mountFiles(app, paths);
  const inTheWay = [...added.keys()].filter((path) => existsSync(join(root, path)));
  if (inTheWay.length > 0) refuse(`mounting would overwrite ${inTheWay.join(", ")}. Move that away first.`);
  const [configFile, configText] = configEdit(app, options);
  const manifest = withMissingPeers(root);
  const files = new Map(added);
  const edits = { [configFile]: configText, ".gitignore": withDataIgnored(root), "package.json": manifest };
  for (const [path, text] of Object.entries(edits)) if (text) files.set(path, text);
  const listed = [...files.keys()].map((path) => `  ${existsSync(join(root, path)) ? "edited" : "added "}  ${path}`);
  writeAll(root, files);

  const steps = [...(manifest ? ["npm install"] : []), "npx almanac migrate", "npx next dev"];
  return [
    `Almanac is mounted.\n\n${listed.join("\n")}`,
    ...notes,
    ...proxyNote(app, paths),
    ...(configText ? [] : configNote(app, options)),
    `Next, run these and open ${paths.admin}. The server then prints the link that creates the first admin.\n\n  ${steps.join("\n  ")}`,
  ].join("\n\n");
}
