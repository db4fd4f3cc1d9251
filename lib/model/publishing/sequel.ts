import type { VersionOverview } from "./version-overview";

type Reigning = Pick<VersionOverview<unknown>, "reigns">;

/** When a version stops being shown, and what visitors get then. */
export interface Sequel<Version> {
  at: number;
  /** Those that are shown together. None if the record leaves the site. */
  versions: Version[];
  isWithheld: boolean;
}

/** What follows the present or next time that a version is shown. Nothing does if that has no end. */
export function sequelOf<Version extends Reigning>(
  version: Version,
  all: readonly Version[],
  now: number,
): Sequel<Version> | undefined {
  const [first, ...later] = version.reigns.filter(({ end }) => end > now);
  if (!first) return undefined;
  // It goes on where only the language that it is shown in changes.
  const at = later.reduce(
    (end, reign) => (reign.start === end && reign.withheld === first.withheld ? reign.end : end),
    first.end,
  );
  if (!Number.isFinite(at)) return undefined;
  const reignOf = ({ reigns }: Version): Reigning["reigns"][number] | undefined =>
    reigns.find(({ start, end }) => start <= at && at < end);
  const versions = all.filter(reignOf);
  const isWithheld = versions.some((other) => reignOf(other)?.withheld);
  return { at, versions: isWithheld ? [] : versions, isWithheld };
}
