"use client";
import { type ReactNode, useState } from "react";
import { transferAddress, withQuery } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { RecordFormat } from "@/lib/features/export/formats";
import type { ListState } from "@/lib/features/lists/list-state";
import { Choice } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { saveFile } from "./save-file";

interface Props {
  resource: ResourceView;
  state: ListState;
  onClose: () => void;
}

export function ExportDialog({ resource, state, onClose }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const [format, setFormat] = useState<RecordFormat>("xlsx");
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const { locale, mode, q, scope, filters, sort } = state;
  const isNarrowed = Boolean(q || mode || scope || Object.keys(filters).length > 0);
  const formats: [RecordFormat, string, string][] = [
    ["xlsx", "Excel (XLSX)", t("For a spreadsheet. Keeps dates and leading zeros.")],
    ["csv", "CSV", t("Text with commas between the cells.")],
    ["tsv", "TSV", t("Text with tabs between the cells.")],
    ["json", "JSON", t("One list of all records.")],
    ["jsonl", "JSON Lines", t("One record on each line.")],
  ];

  /** The browser saves the stream itself, but would not say why one was refused. So it is tried first. */
  async function download(): Promise<void> {
    const path = withQuery(transferAddress(`${resource.name}/export`), { format, locale, mode, q, scope, sort });
    const href = [path, new URLSearchParams(filters).toString()].filter(Boolean).join("&");
    setBusy(true);
    try {
      const response = await fetch(href);
      if (!response.ok) return setFailure(((await response.json()) as { detail: string }).detail);
      await response.body?.cancel();
      saveFile(href);
      onClose();
    } catch {
      setFailure(t("The server cannot be reached. Try again."));
    } finally {
      setBusy(false);
    }
  }

  return (
    <Dialog
      title={t("Export: {name}", { name: resource.label })}
      description={
        isNarrowed
          ? t("The records that match this list, from all its pages and in its order.")
          : t("All records, in the order of this list.")
      }
      onClose={onClose}
    >
      <fieldset className="grid gap-3">
        <legend className="sr-only">{t("Format")}</legend>
        {formats.map(([value, label, help]) => (
          <Choice
            key={value}
            type="radio"
            name="format"
            {...{ label, help }}
            checked={format === value}
            onChange={() => setFormat(value)}
          />
        ))}
      </fieldset>
      <div className="mt-4 grid gap-3 empty:hidden">
        {resource.traits.locale && (
          <p className="text-sm text-muted">
            {t("Each record is written as the list shows it for {locale}.", { locale: site.localeName(locale) })}
          </p>
        )}
        {failure && <Notice tone="danger">{failure}</Notice>}
      </div>
      <DialogButtons busy={isBusy} onClick={download}>
        {t("Download")}
      </DialogButtons>
    </Dialog>
  );
}
