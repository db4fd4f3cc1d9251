export const RECORD_FORMATS = {
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
  tsv: "text/tab-separated-values; charset=utf-8",
  json: "application/json",
  jsonl: "application/jsonl",
};

export type RecordFormat = keyof typeof RECORD_FORMATS;

export const isRecordFormat = (name: string): name is RecordFormat => Object.hasOwn(RECORD_FORMATS, name);
