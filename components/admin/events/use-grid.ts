import { useRouter } from "next/navigation";
import { useState } from "react";
import { toast } from "sonner";
import type { GridCell, GridView } from "@/lib/admin/grid-view";
import { sameValue } from "@/lib/schema/row";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { entrySchema, toEntry } from "../fields/entries";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

export interface Grid {
  entryOf: (cell: GridCell) => unknown;
  edited: GridCell[];
  /** By `rowId`. */
  errors: Partial<Record<number, string>>;
  failure: string | undefined;
  busy: boolean;
  edit: (entryFor: (cell: GridCell) => unknown) => void;
  save: () => Promise<void>;
}

/** The edits in a grid, which are saved together or not at all. */
export function useGrid(view: GridView): Grid {
  const t = useText();
  const router = useRouter();
  const { timeZone } = useSite();
  const { busy, run } = useAction();
  const [entries, setEntries] = useState<Record<number, unknown>>({});
  const [errors, setErrors] = useState<Grid["errors"]>({});
  const [failure, setFailure] = useState<string>();
  const { field } = view;
  const cells = view.items.flatMap((line) => line.cells);
  const entryOf: Grid["entryOf"] = (cell) => (cell.rowId in entries ? entries[cell.rowId] : toEntry(field, cell.value));
  const edited = cells.filter((cell) => !sameValue(entryOf(cell), toEntry(field, cell.value)));

  const edit: Grid["edit"] = (entryFor) => {
    const given = cells.flatMap((cell) =>
      cell.mayEdit && entryFor(cell) !== undefined ? [[cell.rowId, entryFor(cell)]] : [],
    );
    setEntries((earlier) => ({ ...earlier, ...Object.fromEntries(given) }));
  };

  async function save(): Promise<void> {
    const schema = entrySchema(t, field, timeZone);
    const parsed = edited.map((cell) => ({ cell, result: schema.safeParse(entryOf(cell)) }));
    const invalid = parsed.flatMap(({ cell, result }) =>
      result.error ? [[cell.rowId, result.error.issues[0]?.message]] : [],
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

    const changes = parsed.map(({ cell: { id, version, locale, revision }, result }) => ({
      id,
      version,
      locale,
      revision,
      values: { [field.name]: result.data },
    }));
    const result = await run(() => call("list.updateRows", { resource: view.resource, changes }));
    if (result.ok) {
      setEntries((latest) =>
        Object.fromEntries(Object.entries(latest).filter(([rowId, entry]) => entry !== entries[Number(rowId)])),
      );
      return void toast(t("{count, plural, one {# row} other {# rows}} saved.", { count: result.data }));
    }
    setFailure(t("Nothing is saved. {reason}", { reason: result.message }));
    setErrors(Object.fromEntries(result.issues.map(({ index = -1, message }) => [edited[index]?.rowId, message])));
    // The cells then show what is stored now, beside the edits, which are kept.
    if (result.code === "conflict") router.refresh();
  }

  return { entryOf, edited, errors, failure, busy, edit, save };
}
