import { useState } from "react";
import type { ResourceView } from "@/lib/admin/site-view";
import type { Inspection } from "@/lib/features/import/inspect-file";
import { type ImportChoices, MAX_IMPORT_BYTES } from "@/lib/features/import/options";
import type { Question } from "@/lib/features/import/questions";
import { useSite } from "../site-context";
import { type Upload, useUpload } from "./use-upload";

export interface ImportSetup {
  file: File | undefined;
  choices: ImportChoices;
  inspecting: Upload<Inspection>;
  questions: Question[];
  isComplete: boolean;
  chooseFile: (file: File | undefined) => void;
  choose: (changes: ImportChoices) => void;
}

/** What decides how the columns are read. Other choices need no new look at the file. */
const readingOf = ({ map, sheet, encoding, key, unknown, locale, version, eventId }: ImportChoices): string =>
  JSON.stringify([
    map,
    sheet,
    encoding,
    key,
    unknown === "create",
    Boolean(locale),
    Boolean(version),
    Boolean(eventId),
  ]);

/** A file and the choices about it, with what the server makes of them. */
export function useImportSetup(resource: ResourceView, listLocale: string): ImportSetup {
  const site = useSite();
  const inspecting = useUpload<Inspection>(resource.name);
  const editable = [listLocale, ...site.locales.map(({ code }) => code)].find((code) => site.canEditLocale(code));
  const [file, setFile] = useState<File>();
  const [choices, setChoices] = useState<ImportChoices>({
    key: site.can("create", resource.name) ? undefined : "id",
    locale: resource.traits.locale ? editable : undefined,
    inherit: true,
  });
  // Once answered, this is no longer asked, but the answer must remain open to change.
  const [encodingQuestion, setEncodingQuestion] = useState<Question>();

  function inspect(chosen: File, next: ImportChoices, isNewFile = false): void {
    inspecting.send(chosen, { ...next, inspect: true }, ({ questions, columns, stampColumn }) => {
      const asked = questions.find(({ option }) => option === "encoding");
      if (asked) setEncodingQuestion(asked);
      // A file that begins as an export does is most likely one that comes back.
      const names = columns.map(({ name }) => name);
      const address = ["id", ...(["version", "locale"] as const).filter((trait) => resource.traits[trait])];
      const isExport = stampColumn !== undefined || address.length > 1;
      if (!isNewFile || !isExport || !address.every((name) => names.includes(name))) return;
      const returning = { key: "id", locale: undefined };
      setChoices((current) => ({ ...current, ...returning }));
      inspect(chosen, { ...next, ...returning });
    });
  }

  function chooseFile(chosen: File | undefined): void {
    const { key, unknown, blank, locale, version, eventId, inherit, publish } = choices;
    // The same file, corrected, keeps its mapping.
    const map = chosen?.name === file?.name ? choices.map : undefined;
    const next = { map, key, unknown, blank, locale, version, eventId, inherit, publish };
    setFile(chosen);
    setChoices(next);
    setEncodingQuestion(undefined);
    inspecting.reset();
    if (chosen && chosen.size <= MAX_IMPORT_BYTES) inspect(chosen, next, true);
  }

  function choose(changes: ImportChoices): void {
    const next = { ...choices, ...("sheet" in changes && { map: undefined }), ...changes };
    setChoices(next);
    if (file && readingOf(next) !== readingOf(choices)) inspect(file, next);
  }

  const { data, progress, failure } = inspecting;
  const questions = [
    encodingQuestion ?? [],
    data?.questions.filter(({ option }) => option !== "encoding") ?? [],
  ].flat();
  const isComplete =
    Boolean(data?.rowCount) &&
    !progress &&
    !failure &&
    !data?.fault &&
    choices.version?.trim() !== "" &&
    questions.every(({ option }) => choices[option]);
  return { file, choices, inspecting, questions, isComplete, chooseFile, choose };
}
