"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { ResourceView } from "@/lib/admin/site-view";
import type { ImportReport } from "@/lib/features/import/report";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/controls";
import { Dialog } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { ImportForm } from "./import-form";
import { ImportReportView } from "./import-report";
import { ProgressBar } from "./progress-bar";
import { saveFile } from "./save-file";
import { useImportSetup } from "./use-import-setup";
import { useUpload } from "./use-upload";

interface Props {
  resource: ResourceView;
  listLocale: string;
  onClose: () => void;
}

const KEEP_DOWNLOAD_MS = 60_000;

export function ImportDialog({ resource, listLocale, onClose }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const setup = useImportSetup(resource, listLocale);
  const run = useUpload<ImportReport>(resource.name);
  const [step, setStep] = useState<"setup" | "preview" | "import">("setup");
  const [skipBadRows, setSkipBadRows] = useState(false);
  const { file, choices } = setup;
  const report = run.progress ? undefined : run.data;
  const count = report ? report.created + report.changed : 0;
  const needsConsent = Boolean(report && !report.isWritten && count > 0 && (report.bad > 0 || resource.isExternal));

  function start(next: "preview" | "import"): void {
    if (!file) return;
    setStep(next);
    run.send(file, { ...choices, skipBadRows, dryRun: next === "preview" }, ({ isWritten, created, changed, bad }) => {
      if (!isWritten) return;
      router.refresh();
      // The dialog stays for as long as it has bad rows to offer.
      if (bad > 0) return;
      toast(t("{count, plural, one {# row} other {# rows}} imported.", { count: created + changed }));
      onClose();
    });
  }

  function back(): void {
    run.reset();
    setSkipBadRows(false);
    setStep("setup");
  }

  function downloadBadRows(): void {
    const href = URL.createObjectURL(new Blob(run.badRows, { type: "text/csv" }));
    saveFile(href, `${file?.name.replace(/\.\w+$/, "")}-bad-rows.csv`);
    setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
  }

  function description(): string {
    if (report?.isWritten) return t("{count, plural, one {# row} other {# rows}} imported.", { count });
    if (step === "import" && run.progress) return t("Importing. Keep this open until it has finished.");
    return step === "setup"
      ? t("Nothing is written before you have seen a preview.")
      : t("This is a preview. Nothing has been written.");
  }

  return (
    <Dialog
      shape="wide"
      title={t("Import: {name}", { name: resource.label })}
      description={description()}
      onClose={onClose}
    >
      {/* It stays mounted, so that its input keeps the file. */}
      <div className={step === "setup" ? "grid grid-cols-1 gap-4" : "hidden"}>
        <ImportForm resource={resource} setup={setup} />
      </div>
      <div aria-live="polite" aria-busy={Boolean(run.progress)} className="grid grid-cols-1 gap-4">
        {run.progress && <ProgressBar progress={run.progress} />}
        {run.failure && <Notice tone="danger">{run.failure}</Notice>}
        {step === "import" && report?.isWritten === false && (
          <Notice tone="danger">{t("Nothing was imported, because rows have become bad since the preview.")}</Notice>
        )}
        {report && <ImportReportView resource={resource} report={report} onDownloadBadRows={downloadBadRows} />}
      </div>
      <div className="sticky -bottom-5 -mx-5 mt-5 -mb-5 flex flex-wrap items-center justify-end gap-x-2 gap-y-3 border-t bg-raised px-5 py-3">
        {step === "setup" && setup.questions.some(({ option }) => !choices[option]) && (
          <p className="flex-1 text-sm text-caution">{t("A question above needs your answer.")}</p>
        )}
        {needsConsent && (
          <div className="basis-full sm:flex-1">
            <Choice
              type="checkbox"
              label={t("Skip bad rows and import the rest")}
              help={resource.isExternal && t("These records are not in the database, so they are written one by one.")}
              checked={skipBadRows}
              onChange={({ target }) => setSkipBadRows(target.checked)}
            />
          </div>
        )}
        {!report?.isWritten && (
          <Button onClick={step === "setup" ? onClose : back}>
            {step === "setup" || run.progress ? t("Cancel") : t("Back")}
          </Button>
        )}
        {report?.isWritten ? (
          <Button variant="primary" onClick={onClose}>
            {t("Done")}
          </Button>
        ) : step === "setup" ? (
          <Button variant="primary" disabled={!setup.isComplete} onClick={() => start("preview")}>
            {t("Preview")}
          </Button>
        ) : (
          <Button
            variant="primary"
            busy={Boolean(run.progress)}
            disabled={!run.progress && (count === 0 || Boolean(run.failure) || (needsConsent && !skipBadRows))}
            onClick={() => start("import")}
          >
            {count > 0 ? t("Import {count, plural, one {# row} other {# rows}}", { count }) : t("Import")}
          </Button>
        )}
      </div>
    </Dialog>
  );
}
