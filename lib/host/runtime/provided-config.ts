import { pathToFileURL } from "node:url";
import type { Config } from "../../model/types";

type Load = () => Promise<{ default: Config }>;

let provided: Load | undefined;

/** The compiled command has the site's configuration inside it, and no loader for TypeScript. */
export function provideConfig(load: Load): void {
  provided = load;
}

export async function loadConfig(file: string): Promise<Config> {
  const load: Load = provided ?? (() => import(pathToFileURL(file).href));
  return (await load()).default;
}
