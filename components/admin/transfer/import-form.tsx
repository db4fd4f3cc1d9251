import type { ReactNode } from "react";
import type { ResourceView } from "@/lib/admin/site-view";
import { MAX_IMPORT_BYTES } from "@/lib/features/import/options";
import { FileInput } from "../../ui/file-input";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { ImportColumns } from "./import-columns";
import { ImportQuestion } from "./import-question";
import { ImportTarget } from "./import-target";
import { Pick } from "./pick";
import { ProgressBar } from "./progress-bar";
import type { ImportSetup } from "./use-import-setup";

export function ImportForm({ resource, setup }: { resource: ResourceView; setup: ImportSetup }): ReactNode {
  const t = useText();
  const { file, choices, choose, questions } = setup;
  const { data: inspection, progress, failure } = setup.inspecting;
  const limit = MAX_IMPORT_BYTES / 2 ** 20;
  const sheets = inspection?.sheets;
  return (
    <>
      <Labelled
        label={t("File")}
        help={t("CSV, TSV, XLSX or JSON, up to {limit} MiB.", { limit })}
        error={file && file.size > MAX_IMPORT_BYTES ? t("A file can have at most {limit} MiB.", { limit }) : undefined}
      >
        {(control) => (
          // Without the reset, choosing a file again after correcting it would count as no change.
          <FileInput
            {...control}
            onClick={({ currentTarget }) => (currentTarget.value = "")}
            onChange={setup.chooseFile}
          />
        )}
      </Labelled>
      {progress && !inspection && <ProgressBar progress={progress} />}
      {failure && <Notice tone="danger">{failure}</Notice>}
      {sheets && sheets.names.length > 1 && (
        <Pick
          label={t("Sheet")}
          value={choices.sheet ?? sheets.chosen}
          options={sheets.names.map((name) => [name, name])}
          onChange={(sheet) => choose({ sheet })}
        />
      )}
      {questions.map((question) => (
        <ImportQuestion key={question.option} {...{ question, choices, choose }} />
      ))}
      {inspection && inspection.rowCount > 0 && (
        <>
          <ImportTarget {...{ resource, inspection, choices, choose }} />
          <ImportColumns {...{ resource, inspection, choices, choose }} />
          {inspection.fault && <Notice tone="caution">{inspection.fault}</Notice>}
        </>
      )}
    </>
  );
}
