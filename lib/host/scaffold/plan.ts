import type { Changes } from "./change-site";
import type { Lockfile, Manifest } from "./manifest";

/** A project before its upgrade. */
export interface Site {
  folder: string;
  manifest: Manifest;
  lockfile?: Lockfile;
}

/** What an upgrade is to do, apart from the tarball and the lockfile. */
export interface Plan extends Changes {
  manifest: Manifest;
  notes: string[];
}
