import {
  type ColumnDef,
  metaHelper,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
} from "@tanstack/react-table";
import type { ListLine } from "@/lib/admin/list-view";

export const features = tableFeatures({
  rowSortingFeature,
  rowSelectionFeature,
  columnMeta: metaHelper<{ className: string }>(),
});

export type Column = ColumnDef<typeof features, ListLine>;
