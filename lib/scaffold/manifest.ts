export type Versions = Record<string, string>;

/** What is read from a package.json. */
export interface Manifest {
  name: string;
  version?: string;
  engines?: Versions;
  bin?: Record<string, string>;
  scripts?: Record<string, string>;
  dependencies?: Versions;
  devDependencies?: Versions;
  overrides?: object;
}

export type Dependencies = Required<Pick<Manifest, "dependencies" | "devDependencies">>;

export const asJson = (value: unknown): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);

/** The tools of `npm run check`. The others run Almanac's own tests, which a site does not get. */
const SITE_TOOL = /^(eslint|prettier)/;

export function siteDependencies({ dependencies = {}, devDependencies = {} }: Manifest): Dependencies {
  return {
    dependencies,
    devDependencies: Object.fromEntries(Object.entries(devDependencies).filter(([name]) => SITE_TOOL.test(name))),
  };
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
    ...siteDependencies(release),
    overrides: release.overrides,
  };
}
