import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { z } from "zod";
import { AlmanacError } from "../../../base/errors/almanac-error";

export const RECEIPT_FILE = "almanac.release.json";

const versions = z.record(z.string(), z.string());
const pathInSite = z.string().refine((path) => !isAbsolute(path) && !path.split(/[\\/]/).includes(".."));
const receiptSchema = z.object({
  version: z.string(),
  dependencies: versions,
  devDependencies: versions,
  files: z.record(pathInSite, z.string()),
});

/** What 0.1.0 copied into a site, so that an upgrade can tell the site's edits from Almanac's. */
export type Receipt = z.infer<typeof receiptSchema>;

export const digest = (content: Buffer): string => createHash("sha256").update(content).digest("hex").slice(0, 16);

export function readReceipt(folder: string): Receipt {
  const file = join(folder, RECEIPT_FILE);
  try {
    return receiptSchema.parse(JSON.parse(readFileSync(file, "utf8")));
  } catch {
    throw new AlmanacError("invalid", `${file} is damaged. Restore it from version control.`);
  }
}
