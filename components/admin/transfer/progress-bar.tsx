import type { ReactNode } from "react";
import { useText } from "../../ui/use-text";
import type { UploadProgress } from "./use-upload";

export function ProgressBar({ progress: { phase, done, total } }: { progress: UploadProgress }): ReactNode {
  const t = useText();
  const percent = phase === "reading" ? 0 : Math.round((done / (total || 1)) * 100);
  const label = {
    sending: t("Sending the file…"),
    reading: t("Reading the file…"),
    rows: t("Row {done, number} of {total, number}", { done, total }),
  }[phase];
  return (
    <div className="grid gap-2 py-2">
      <p className="text-sm text-muted tabular-nums">{label}</p>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-1.5 overflow-hidden rounded-full bg-line"
      >
        <div className="h-full rounded-full bg-solid transition-[width]" style={{ width: `${percent}%` }} />
      </div>
    </div>
  );
}
