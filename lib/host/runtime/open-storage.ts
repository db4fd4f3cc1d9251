import { join } from "node:path";
import { directoryStorage } from "../../store/storage/directory-storage";
import { s3Storage } from "../../store/storage/s3-storage";
import type { Storage } from "../../store/storage/storage";
import type { Settings } from "./settings";

export function openStorage({ s3, dataDir }: Pick<Settings, "s3" | "dataDir">): Storage {
  return s3 ? s3Storage(s3) : directoryStorage(join(dataDir, "media"));
}
