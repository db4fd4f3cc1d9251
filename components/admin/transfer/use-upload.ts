import { useEffect, useRef, useState } from "react";
import type { UploadLine } from "@/lib/admin/import-upload";
import { transferAddress } from "@/lib/admin/paths";
import type { ImportChoices } from "@/lib/features/import/options";
import type { ImportProgress } from "@/lib/features/import/report";
import { useText } from "../../ui/use-text";

export interface UploadProgress extends ImportProgress {
  phase: "sending" | "reading" | "rows";
}

export interface Upload<Data> {
  /** Set while it runs. */
  progress?: UploadProgress;
  data?: Data;
  /** The pieces of a CSV file. */
  badRows?: string[];
  failure?: string;
}

type Sent = ImportChoices & { inspect?: true };

function queryOf({ map = [], ...choices }: Sent): string {
  const given = Object.entries(choices).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return new URLSearchParams([...given, ...map.map((pair) => ["map", pair.join("=")])]).toString();
}

function refusalIn(text: string): string | undefined {
  try {
    return (JSON.parse(text) as { detail?: string }).detail;
  } catch {
    return undefined;
  }
}

/**
 * Sends a file to the importer, and follows the answer. A new upload, `reset` and leaving all stop the one before, which
 * the server then takes back. Unlike `fetch`, XMLHttpRequest tells how much has been sent.
 */
export function useUpload<Data>(resource: string): Upload<Data> & {
  send: (file: File, choices: Sent, onData?: (data: Data) => void) => void;
  reset: () => void;
} {
  const t = useText();
  const [upload, setUpload] = useState<Upload<Data>>({});
  const running = useRef<XMLHttpRequest>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function send(file: File, choices: Sent, onData?: (data: Data) => void): void {
    running.current?.abort();
    const request = (running.current = new XMLHttpRequest());
    const badRows: string[] = [];
    let result: UploadLine<Data>["result"];
    let read = 0;
    const show = (progress: UploadProgress): void => setUpload((last) => ({ ...last, progress, failure: undefined }));
    function readLines(): void {
      if (request.status !== 200) return;
      const end = request.responseText.lastIndexOf("\n") + 1;
      for (const text of request.responseText.slice(read, end).split("\n").filter(Boolean)) {
        const line = JSON.parse(text) as UploadLine<Data>;
        if (line.progress) show({ ...line.progress, phase: "rows" });
        if (line.badRows) badRows.push(line.badRows);
        result ??= line.result;
      }
      read = end;
    }
    function finish(): void {
      readLines();
      const cutOff =
        choices.inspect || choices.dryRun
          ? t("The file could not be sent. If it has changed since you chose it, choose it again.")
          : t("The connection broke. Look at the list to see whether the import was made.");
      if (!result?.ok) {
        const failure = result?.message ?? refusalIn(request.responseText) ?? cutOff;
        return setUpload((last) => ({ ...last, progress: undefined, failure }));
      }
      setUpload({ data: result.data, badRows });
      onData?.(result.data);
    }
    request.upload.onprogress = ({ loaded, total }) =>
      show({ phase: loaded < total ? "sending" : "reading", done: loaded, total });
    request.onprogress = readLines;
    request.onload = request.onerror = finish;
    request.open("POST", `${transferAddress(`${resource}/import`)}?${queryOf(choices)}`);
    request.send(file);
    show({ phase: "sending", done: 0, total: file.size });
  }

  function reset(): void {
    running.current?.abort();
    setUpload({});
  }
  return { ...upload, send, reset };
}
