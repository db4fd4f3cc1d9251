import { z } from "zod";
import { ORIGINALS } from "../../features/media/record";

export const FORMAT = "almanac-backup";

/** Goes up with any change that an earlier release would misread. Every earlier format stays readable. */
export const FORMAT_VERSION = 1;

export const MANIFEST_ENTRY = "manifest.json";
export const MANIFEST_CHECKSUM_ENTRY = "manifest.sha256";

const count = z.int().nonnegative();
const entry = z.object({ entry: z.string(), bytes: count, sha256: z.hash("sha256") });
const relation = { schema: z.string(), name: z.string() };

export const manifestSchema = z.object({
  format: z.literal(FORMAT),
  formatVersion: z.literal(FORMAT_VERSION),
  createdAt: z.iso.datetime(),
  migrations: z.array(z.object({ hash: z.string(), writtenAt: count })).min(1),
  tables: z.array(entry.extend({ ...relation, columns: z.array(z.string()), rows: count })),
  sequences: z.array(z.object({ ...relation, value: z.string().regex(/^-?\d+$/), isCalled: z.boolean() })),
  /** An upload's entry is its key in storage. */
  uploads: z.array(entry.extend({ entry: z.string().regex(new RegExp(`^${ORIGINALS}[\\w-][\\w.-]*$`)) })),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type ListedEntry = z.infer<typeof entry>;
