import { and, inArray, not } from "drizzle-orm";
import { say } from "../../base/errors/say";
import type { Prepared } from "../../model/fields/value-forms";
import type { Field } from "../../model/resources/field";
import type { Context } from "../../model/types";
import { type Dimensions, fileValueOf, type ImageInput, type ImageValue, isImage } from "../../schema/media/value";
import { media } from "../../schema/media-tables";
import { anyOf } from "../../store/database/any-of";
import { acceptOf, type ImageConfig, typeProblem } from "./accept";
import { trimToAspect } from "./geometry";
import { type MediaRecord, noSuchFile } from "./record";
import { sealOf } from "./seal";
import { unseenUploads } from "./unseen";

type Sent = ImageInput & { key?: unknown };

/** The lock makes a deletion wait for this write, and then find the file in use. */
async function claim(tx: Context, ids: readonly number[]): Promise<Map<number, MediaRecord>> {
  const found = await tx.db.select().from(media).where(anyOf(media.id, ids)).orderBy(media.id).for("key share");
  if (found.some(({ wasUsed }) => !wasUsed)) {
    // Another write that is marking the same file is not waited for, so two cannot deadlock.
    const unmarked = tx.db
      .select({ id: media.id })
      .from(media)
      .where(and(anyOf(media.id, ids), not(media.wasUsed)))
      .for("no key update", { skipLocked: true });
    await tx.db.update(media).set({ wasUsed: true }).where(inArray(media.id, unmarked));
  }
  return new Map(found.map((record) => [record.id, record]));
}

function completeImage(record: MediaRecord & Dimensions, sent: Sent, { aspect }: ImageConfig): Prepared {
  const { width, height } = record;
  const { crop: wanted = null, focus = null } = sent;
  if (wanted && (wanted.x + wanted.width > width || wanted.y + wanted.height > height))
    return {
      problem: say("The crop reaches outside the image, which has {width} × {height} pixels.", { width, height }),
    };
  const area = aspect ? trimToAspect({ width, height, crop: wanted, focus }, aspect) : wanted;
  const framing = { crop: area?.width === width && area.height === height ? null : area, focus };
  const value: ImageValue = {
    ...fileValueOf(record),
    ...{ width, height, ...framing },
    alt: sent.alt ?? "",
    seal: sealOf(record, framing),
  };
  return { value };
}

/** What a field holds for an upload, or why it cannot. */
export function completeValue(record: MediaRecord, sent: Sent, field: Pick<Field, "custom" | "config">): Prepared {
  const problem = typeProblem(record, acceptOf(field));
  if (problem) return { problem };
  return field.custom === "image" && isImage(record)
    ? completeImage(record, sent, field.config ?? {})
    : { value: fileValueOf(record) };
}

/** Completes what writers sent from the library. What they say about the file itself counts for nothing. */
export async function prepareMediaValues(tx: Context, values: readonly unknown[], field: Field): Promise<Prepared[]> {
  const all = values as Sent[];
  const records = await claim(tx, [...new Set(all.map(({ id }) => id))]);
  // Whoever has the key has seen the file. An id alone can be guessed, and the stored value would give the file away.
  const unseen = await unseenUploads(
    tx,
    all.filter(({ key }) => !key).map(({ id }) => id),
  );
  return all.map((sent) => {
    const record = sent.key || !unseen.includes(sent.id) ? records.get(sent.id) : undefined;
    // A value from another site has an id that may mean another file here.
    if (!record || (sent.key ?? record.key) !== record.key) return { problem: noSuchFile(sent.id).said.message };
    return completeValue(record, sent, field);
  });
}
