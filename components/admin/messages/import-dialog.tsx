"use client";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { ActionResult } from "@/lib/admin/action-result";
import type { ImportReport } from "@/lib/features/messages/transfer/import-messages";
import type { ImportLine } from "@/lib/features/messages/transfer/plan-import";
import { CATALOG_FORMATS } from "@/lib/formats/catalogs/catalog-file";
import { MAX_FILE_BYTES } from "@/lib/formats/catalogs/limits";
import { Select } from "../../ui/controls";
import { FileInput } from "../../ui/file-input";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";
import { useLoaded } from "../use-loaded";
import { ImportPreview } from "./import-preview";

interface Choices {
  file?: File;
  locale?: string;
  from?: string;
}

export function ImportDialog({ locales, onClose }: { locales: readonly string[]; onClose: () => void }): ReactNode {
  const t = useText();
  const site = useSite();
  const [choices, setChoices] = useState<Choices>({});
  const [taken, setTaken] = useState<ReadonlySet<ImportLine>>(new Set());
  const { file = new File([], ""), locale, from } = choices;
  const isTooLarge = file.size > MAX_FILE_BYTES;
  const reading = { name: file.name, locale, from };
  const plan = useLoaded(
    () => call("messages.importFile", { file, ...reading, dryRun: true }),
    Boolean(choices.file) && !isTooLarge && choices,
  );
  const report = plan?.ok ? plan.data : undefined;
  const count = report ? report.added.length + report.changed.length + taken.size : 0;

  function choose(changes: Choices): void {
    setChoices({ ...choices, ...changes });
    setTaken(new Set());
  }

  async function apply(): Promise<ActionResult<ImportReport>> {
    const overwrite = [...taken].map((line) => ({ locale: line.locale, key: line.key }));
    const result = await call("messages.importFile", { file, ...reading, overwrite, seen: report?.revision });
    // The preview is out of date, and is made again.
    if (!result.ok && result.code === "conflict") choose({});
    return result;
  }

  const override = (
    label: string,
    name: "locale" | "from",
    options: readonly (readonly [string, string])[],
  ): ReactNode => (
    <Labelled label={label}>
      {(control) => (
        <Select {...control} onChange={({ target }) => choose({ [name]: target.value || undefined })}>
          <option value="">{t("As the file says")}</option>
          {options.map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </Select>
      )}
    </Labelled>
  );

  return (
    <ConfirmDialog
      shape="wide"
      title={t("Import messages")}
      description={t("JSON, YAML, TOML, INI, ARB, properties, PO, XLIFF, CSV or XLSX. A blank text deletes nothing.")}
      variant="primary"
      confirmLabel={
        count > 0 ? t("Import {count, plural, one {# message} other {# messages}}", { count }) : t("Import")
      }
      isBlocked={count === 0}
      warning={count > 0 && t("Visitors see imported texts at once.")}
      action={apply}
      onDone={({ written }) => toast(t("{count, plural, one {# text} other {# texts}} imported.", { count: written }))}
      onClose={onClose}
    >
      <div className="grid grid-cols-1 gap-3 sm:grid-cols-[2fr_1fr_1fr]">
        <Labelled
          label={t("File")}
          error={
            isTooLarge ? t("A file can have at most {limit} MiB.", { limit: MAX_FILE_BYTES / 2 ** 20 }) : undefined
          }
        >
          {(control) => <FileInput {...control} onChange={(chosen) => choose({ file: chosen })} />}
        </Labelled>
        {override(
          t("Locale"),
          "locale",
          locales.map((code) => [code, site.localeName(code)]),
        )}
        {override(
          t("Format"),
          "from",
          CATALOG_FORMATS.map((format) => [format, format]),
        )}
      </div>
      {choices.file && !isTooLarge && !plan && (
        <p role="status" className="text-sm text-muted">
          {t("Checking…")}
        </p>
      )}
      {plan?.ok === false && <Notice tone="danger">{plan.message}</Notice>}
      {report && <ImportPreview report={report} taken={taken} onTake={setTaken} />}
    </ConfirmDialog>
  );
}
