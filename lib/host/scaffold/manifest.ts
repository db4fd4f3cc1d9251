import { readFileSync } from "node:fs";
import { AlmanacError } from "../../base/errors/almanac-error";

export type Versions = Record<string, string>;

/** What is read from a package.json. */
export interface Manifest {
  name: string;
  version?: string;
  license?: string;
  engines?: Versions;
  bin?: Record<string, string>;
  scripts?: Record<string, string>;
  dependencies?: Versions;
  devDependencies?: Versions;
  optionalDependencies?: Versions;
  peerDependencies?: Versions;
  peerDependenciesMeta?: object;
}

/** What is read from a package-lock.json. */
export interface Lockfile {
  packages: Partial<Record<string, Omit<Manifest, "name"> & { resolved?: string; integrity?: string }>>;
}

export const asJson = (value: unknown): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);

export function readJson<Value>(file: string): Value {
  try {
    return JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) as Value;
  } catch (error) {
    throw new AlmanacError("invalid", `${file} cannot be read: ${(error as Error).message}`);
  }
}

export const sortedVersions = (versions: Versions): Versions =>
  Object.fromEntries(Object.entries(versions).sort(([a], [b]) => a.localeCompare(b, "en")));

export const lockedVersion = ({ packages }: Lockfile, name: string): string | undefined =>
  packages[`node_modules/${name}`]?.version;

/** False for a range or an address, which name no one version. */
export function isEarlier(version: string, other: string): boolean {
  const [own, others] = [version, other].map((each) => /^\d+\.\d+\.\d+(?=$|[-+])/.exec(each)?.[0]);
  return own !== undefined && others !== undefined && own.localeCompare(others, "en", { numeric: true }) < 0;
}

export function siteManifest(name: string, release: Manifest): Manifest & { private: true; type: "module" } {
  const almanac = (command: string): string => `node bin/almanac.mjs ${command}`;
  return {
    name,
    private: true,
    type: "module",
    engines: release.engines,
    bin: release.bin,
    scripts: {
      ...Object.fromEntries(["start", "dev", "build", "migrate"].map((command) => [command, almanac(command)])),
      check: `node bin/install.mjs && prettier --check --log-level warn . && eslint && tsc && ${almanac("i18n check")}`,
      format: "node bin/install.mjs && prettier --write --log-level warn .",
    },
  };
}
