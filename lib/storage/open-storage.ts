import { join } from "node:path";
import type { Settings } from "../runtime/settings";
import { directoryStorage } from "./directory-storage";
import { s3Storage } from "./s3-storage";
import type { Storage } from "./storage";

export function openStorage({ s3, dataDir }: Pick<Settings, "s3" | "dataDir">): Storage {
  return s3 ? s3Storage(s3) : directoryStorage(join(dataDir, "media"));
}
