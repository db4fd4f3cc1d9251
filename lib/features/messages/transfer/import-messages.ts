import { z } from "zod";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { parseInput } from "../../../base/errors/parse";
import { type Rephrase, say, sayAgain } from "../../../base/errors/say";
import { inTransaction } from "../../../content/writes/with-record";
import type { CatalogFile, CatalogNote } from "../../../formats/catalogs/catalog-file";
import { requireRight } from "../../../model/access/context";
import { DRY_RUN } from "../../../model/contracts/schemas";
import type { Context } from "../../../model/types";
import { lastRevision, writeMessagesAfter } from "../backends/database";
import { storeMessageDrafts } from "../drafts/save-draft";
import { messageNeedsApproval } from "../guard-messages";
import { registeredKeys } from "../missing-keys";
import { siteMessages } from "../site-messages";
import { addressOf, editsSince, type ImportPlan, planImport, withLines } from "./plan-import";

export interface ImportOptions {
  dryRun?: boolean;
  /** The conflicts that the file wins: all, none, or those listed. With conflicts, an import needs to be told. */
  overwrite?: boolean | readonly { locale: string; key: string }[];
  /** The `revision` of the report that the user has agreed to. */
  seen?: number;
}

export interface ImportReport extends ImportPlan {
  notes: CatalogNote[];
  revision: number;
  written: number;
}

/** As it is sent: in plain strings. */
export interface SaidReport extends ImportReport {
  refused: (ImportReport["refused"][number] & { reason: string })[];
  notes: (CatalogNote & { message: string })[];
}

export const optionsSchema = z.object({
  ...DRY_RUN,
  overwrite: z
    .union([z.boolean(), z.array(z.object({ locale: z.string(), key: z.string() }))])
    .optional()
    .describe("The conflicts that the import wins: all, none, or those listed."),
  seen: z
    .int()
    .min(0)
    .optional()
    .describe("The `revision` of a dry run's report. An edit since then stops the import."),
});

/** Stores what a file adds or changes as overrides, in one transaction. Nothing is ever deleted by it. */
export async function importMessages(
  context: Context,
  file: Omit<CatalogFile, "format">,
  options: ImportOptions = {},
): Promise<ImportReport> {
  requireRight(context, "edit-messages");
  const { dryRun, overwrite, seen } = parseInput(optionsSchema, options);
  const chosen = new Set(Array.isArray(overwrite) ? overwrite.map(addressOf) : []);
  const { store } = await siteMessages(context);

  // Planned against the store, and written only if no other edit has come between; else planned again.
  for (;;) {
    const revision = await lastRevision(context);
    await store.load();
    const plan = await planImport(context, store, file.entries, file.revision);
    const report = { ...plan, notes: file.notes, revision, written: 0 };
    const isHeld = ({ key }: { key: string }): boolean =>
      messageNeedsApproval(context.config, key) && context.actor.emergency === undefined;
    if ([...plan.added, ...plan.changed, ...plan.conflicts].some(isHeld))
      report.notes = [{ message: say("Messages need approval here, so these become drafts.") }, ...file.notes];
    if (dryRun) return report;
    if (plan.conflicts.length > 0 && overwrite === undefined)
      throw new AlmanacError(
        "conflict",
        say("Nothing was imported. Some messages have been edited here since the export: choose which text to keep."),
      );

    const lines = [
      ...plan.added,
      ...plan.changed,
      ...plan.conflicts.filter((line) => overwrite === true || chosen.has(addressOf(line))),
    ];
    const unseen = await editsSince(context, seen);
    const surprise = lines.find((line) => unseen.has(addressOf(line)));
    if (surprise)
      throw new AlmanacError(
        "conflict",
        say("Nothing was imported. “{key}” has been edited since the preview.", { key: surprise.key }),
      );

    const [after, registered] = [await withLines(store, lines), await registeredKeys(context)];
    const edits = lines.map(({ locale, key, text }) => ({
      locale,
      key,
      value: text,
      source: after.sourceOf(key) ?? registered.get(key),
    }));
    const isWritten = await inTransaction(context, async (tx) => {
      const direct = edits.filter((edit) => !isHeld(edit));
      return (await writeMessagesAfter(tx, revision, direct)) && storeMessageDrafts(tx, edits.filter(isHeld));
    });
    if (isWritten) {
      await store.load();
      return { ...report, written: edits.length };
    }
  }
}

/** The same with its reasons and notes in the reader's language. */
export function translateReport(report: ImportReport, rephrase: Rephrase = () => undefined): SaidReport {
  return {
    ...report,
    refused: report.refused.map((line) => ({ ...line, reason: sayAgain(line.reason, rephrase) })),
    notes: report.notes.map((note) => ({ ...note, message: sayAgain(note.message, rephrase) })),
  };
}
