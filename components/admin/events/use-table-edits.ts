import { useRouter } from "next/navigation";
import { useState } from "react";
import { toast } from "sonner";
import type { EventTable, TableCell } from "@/lib/admin/event-table-view";
import { currencyOf, payableStep } from "@/lib/model/fields/money/currency";
import { sameValue } from "@/lib/schema/row";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { entrySchema, toEntry } from "../fields/entries";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

export interface TableEdits {
  entryOf: (cell: TableCell) => unknown;
  edited: TableCell[];
  /** By the cell's key. */
  errors: Partial<Record<string, string>>;
  failure: string | undefined;
  busy: boolean;
  edit: (cell: TableCell, entry: unknown) => void;
  discard: () => void;
  save: () => Promise<void>;
}

/** The edits in an event's table, which are saved together or not at all. */
export function useTableEdits(eventId: number, table: EventTable): TableEdits {
  const t = useText();
  const router = useRouter();
  const { timeZone } = useSite();
  const { busy, run } = useAction();
  const [entries, setEntries] = useState<Record<string, unknown>>({});
  const [errors, setErrors] = useState<TableEdits["errors"]>({});
  const [failure, setFailure] = useState<string>();
  const { field } = table;

  function savedEntry({ planned }: TableCell): unknown {
    const entry = toEntry(field, planned?.[field.name]);
    const hasNoCents = payableStep("0.01", currencyOf(field, planned)) === "1";
    return hasNoCents ? String(entry).replace(/\.0+$/, "") : entry;
  }
  const entryOf: TableEdits["entryOf"] = (cell) => (cell.key in entries ? entries[cell.key] : savedEntry(cell));
  const edits = table.items.flatMap((line) =>
    line.cells.flatMap((cell) => (sameValue(entryOf(cell), savedEntry(cell)) ? [] : { line, cell })),
  );

  async function save(): Promise<void> {
    const schema = entrySchema(t, field, timeZone);
    const parsed = edits.map((edit) => ({ ...edit, result: schema.safeParse(entryOf(edit.cell)) }));
    const invalid = parsed.flatMap(({ cell, result }) =>
      result.error ? [[cell.key, result.error.issues[0]?.message]] : [],
    );
    setErrors(Object.fromEntries(invalid));
    setFailure(
      invalid.length > 0
        ? t("Nothing is saved: {count, plural, one {# cell is} other {# cells are}} not valid.", {
            count: invalid.length,
          })
        : undefined,
    );
    if (invalid.length > 0) return;

    const changes = parsed.map(({ line: { id, version }, cell: { locale, revision }, result }) => ({
      ...{ id, version, locale, revision },
      values: { [field.name]: result.data },
    }));
    const result = await run(() => call("campaigns.editMarkets", { resource: table.resource, eventId, changes }));
    if (result.ok) {
      setEntries((latest) =>
        Object.fromEntries(Object.entries(latest).filter(([key, entry]) => entry !== entries[key])),
      );
      return void toast(t("{count, plural, one {# change} other {# changes}} saved.", { count: changes.length }));
    }
    setFailure(t("Nothing is saved. {reason}", { reason: result.message }));
    setErrors(Object.fromEntries(result.issues.map(({ index = -1, message }) => [edits[index]?.cell.key, message])));
    // The cells then show what is stored now, beside the edits, which are kept.
    if (result.code === "conflict") router.refresh();
  }

  return {
    ...{ entryOf, errors, failure, busy, save },
    edited: edits.map(({ cell }) => cell),
    edit: (cell, entry) => setEntries((earlier) => ({ ...earlier, [cell.key]: entry })),
    discard() {
      setEntries({});
      setErrors({});
      setFailure(undefined);
    },
  };
}
