"use client";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { ActionResult } from "@/lib/admin/action-result";
import type { XliffReport } from "@/lib/features/xliff/import-xliff";
import { MAX_XLIFF_BYTES } from "@/lib/formats/xliff/limits";
import { Choice } from "../../ui/controls";
import { FileInput } from "../../ui/file-input";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useLoaded } from "../use-loaded";

function Counts({ report }: { report: XliffReport }): ReactNode {
  const t = useText();
  const lines: [number, string][] = [
    [report.written, t("Texts written into rows that are not ready")],
    [report.drafted, t("Saved as drafts, to be published")],
    [report.unchanged, t("Here already")],
    [report.untranslated, t("Without a translation in the file")],
    [report.orphaned, t("Whose source has been deleted")],
  ];
  return (
    <dl className="grid grid-cols-[1fr_auto] gap-x-3 gap-y-1 rounded-lg border p-3 text-sm">
      {lines.map(([count, words], position) =>
        count === 0 && position > 1 ? null : (
          <div key={words} className="contents">
            <dt>{words}</dt>
            <dd className="text-end font-semibold tabular-nums">{t("{count, number}", { count })}</dd>
          </div>
        ),
      )}
    </dl>
  );
}

export function ImportXliffDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText();
  const [file, setFile] = useState<File>();
  const [overwrite, setOverwrite] = useState(false);
  const [inherit, setInherit] = useState(true);
  const isTooLarge = file !== undefined && file.size > MAX_XLIFF_BYTES;
  const send = (dryRun: boolean): Promise<ActionResult<XliffReport>> =>
    call("translations.importXliff", { file: file ?? new Blob(), dryRun, overwrite, inherit });
  const plan = useLoaded(() => send(true), !isTooLarge && (file ?? false));
  const conflicts = plan?.ok ? plan.data.conflicts : [];

  return (
    <ConfirmDialog
      title={t("Import a translation")}
      description={t("Take in an XLIFF file that was exported here. Nothing is published by it.")}
      variant="primary"
      confirmLabel={t("Import")}
      isBlocked={!plan?.ok}
      action={() => send(false)}
      onDone={({ written, drafted }) =>
        toast(t("{count, plural, one {# text} other {# texts}} imported.", { count: written + drafted }))
      }
      onClose={onClose}
    >
      <Labelled label={t("File")} error={isTooLarge ? t("An XLIFF file can have at most 20 MiB.") : undefined}>
        {(control) => (
          <FileInput
            {...control}
            accept=".xlf,.xliff,.xml"
            onChange={(chosen) => {
              setOverwrite(false);
              setFile(chosen);
            }}
          />
        )}
      </Labelled>
      <Choice
        type="checkbox"
        label={t("Inherit what the file does not change")}
        help={t(
          "New versions and translations follow later changes to everything else. Otherwise they are independent copies.",
        )}
        checked={inherit}
        onChange={({ target }) => setInherit(target.checked)}
      />
      {file && !isTooLarge && !plan && (
        <p role="status" className="text-sm text-muted">
          {t("Checking…")}
        </p>
      )}
      {plan?.ok === false && <Notice tone="danger">{plan.message}</Notice>}
      {plan?.ok && <Counts report={plan.data} />}
      {conflicts.length > 0 && (
        <>
          <Notice tone="caution">
            <p>
              {t("{count, plural, one {# text has} other {# texts have}} been edited here since the export:", {
                count: conflicts.length,
              })}
            </p>
            <ul tabIndex={0} className="mt-1 max-h-32 overflow-y-auto">
              {conflicts.map(({ title, version, field }, position) => (
                <li key={position}>{[title, version, field].filter(Boolean).join(" · ")}</li>
              ))}
            </ul>
          </Notice>
          <Choice
            type="checkbox"
            label={t("Replace them with the file’s")}
            checked={overwrite}
            onChange={({ target }) => setOverwrite(target.checked)}
          />
        </>
      )}
    </ConfirmDialog>
  );
}
