"use server";
import type { ActionResult } from "@/lib/admin/action-result";
import { type ConfirmInput, confirmTranslation } from "@/lib/translation/confirm-translation";
import { type LocalizeInput, localizeRecords, type LocalizeReport } from "@/lib/translation/localize-records";
import { importXliff, type XliffOptions, type XliffReport } from "@/lib/xliff/import-xliff";
import { resourceNamed, runAction, runAndRefresh } from "../run-action";

export async function localizeRecordsAction(
  resource: string,
  input: LocalizeInput,
): Promise<ActionResult<LocalizeReport>> {
  return (input.dryRun ? runAction : runAndRefresh)((context) =>
    localizeRecords(context, resourceNamed(resource), input),
  );
}

export async function confirmTranslationAction(resource: string, input: ConfirmInput): Promise<ActionResult<void>> {
  return runAndRefresh((context) => confirmTranslation(context, resourceNamed(resource), input));
}

export async function importXliffAction(file: Blob, options: XliffOptions): Promise<ActionResult<XliffReport>> {
  return (options.dryRun ? runAction : runAndRefresh)(async (context) =>
    importXliff(context, Buffer.from(await file.arrayBuffer()), options),
  );
}
