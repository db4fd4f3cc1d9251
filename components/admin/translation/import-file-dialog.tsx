"use client";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { ActionResult } from "../../../lib/admin/action-result";
import { FileInput } from "../../ui/file-input";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { ConfirmDialog } from "../confirm-dialog";
import { useLoaded } from "../use-loaded";

interface Props<Report> {
  title: string;
  description: string;
  accept: string;
  maxMebibytes: number;
  send: (input: { file: Blob; dryRun: boolean }) => Promise<ActionResult<Report>>;
  /** What a report says: its counts, and what it leaves out. */
  summarize: (report: Report) => { counts: [words: string, count: number][]; ignored: readonly string[] };
  onClose: () => void;
}

/** Shows what a file would do, and then does it. */
export function ImportFileDialog<Report>({
  send,
  summarize,
  accept,
  maxMebibytes,
  ...dialog
}: Props<Report>): ReactNode {
  const t = useText();
  const [file, setFile] = useState<File>();
  const isTooLarge = file !== undefined && file.size > maxMebibytes * 1024 * 1024;
  const plan = useLoaded(() => send({ file: file ?? new Blob(), dryRun: true }), !isTooLarge && (file ?? false));
  const summary = plan?.ok ? summarize(plan.data) : undefined;
  return (
    <ConfirmDialog
      {...dialog}
      variant="primary"
      confirmLabel={t("Import")}
      isBlocked={!plan?.ok}
      action={() => send({ file: file ?? new Blob(), dryRun: false })}
      onDone={() => toast(t("The file has been imported."))}
    >
      <Labelled
        label={t("File")}
        error={isTooLarge ? t("This file can have at most {size, number} MiB.", { size: maxMebibytes }) : undefined}
      >
        {(control) => <FileInput {...control} accept={accept} onChange={setFile} />}
      </Labelled>
      {file && !isTooLarge && !plan && (
        <p role="status" className="text-sm text-muted">
          {t("Checking…")}
        </p>
      )}
      {plan?.ok === false && <Notice tone="danger">{plan.message}</Notice>}
      {summary && (
        <dl className="grid grid-cols-[1fr_auto] gap-x-3 gap-y-1 rounded-lg border p-3 text-sm">
          {summary.counts.map(([words, count]) => (
            <div key={words} className="contents">
              <dt>{words}</dt>
              <dd className="text-end font-semibold tabular-nums">{t("{count, number}", { count })}</dd>
            </div>
          ))}
        </dl>
      )}
      {summary && summary.ignored.length > 0 && (
        <Notice tone="caution">{t("These are left out: {list}", { list: summary.ignored.join(", ") })}</Notice>
      )}
    </ConfirmDialog>
  );
}
