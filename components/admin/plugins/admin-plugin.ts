import type { LucideIcon } from "lucide-react";
import type { ComponentType, JSXElementConstructor } from "react";
import type { ResourceView } from "@/lib/admin/site-view";
import type { Field, FieldType } from "@/lib/model/resources/field";
import type { Values } from "@/lib/schema/row";
import type { Text } from "../../ui/use-text";
import type { FieldControlProps } from "../fields/control-props";
import type { FieldDisplayProps } from "../fields/field-display-props";
import type { RecordFormState } from "../form/record-form-state";
import type { Column } from "../list/column";
import type { List } from "../list/list-context";

export interface FieldViews {
  Control?:
    { [Type in FieldType]: ComponentType<FieldControlProps<Type>> }[FieldType] | ComponentType<FieldControlProps>;
  /** In lists, on the details page and in differences. The default is its text. */
  Display?: ComponentType<FieldDisplayProps>;
  /** A value that is not empty, in words. `undefined` leaves that to its kind. */
  text?: (value: unknown, about: { field: Field; row?: Values; language: string }) => string | undefined;
}

/** The places that take components, with what those are given. */
export interface SlotProps {
  /** In the header of every page. */
  header: object;
  listActions: List;
  listTop: List;
  listFilters: List;
  listFooter: List;
  /** In the bar of a selection. */
  listSelection: List & { ids: number[]; onDone: () => void };
  editActions: RecordFormState;
  /** Under the header, across the page. */
  editTop: RecordFormState;
  /** Beside the fields and inside their form, so that a component can hold fields of its own. */
  editPanels: RecordFormState;
  /** Under those, outside the form. */
  editAside: RecordFormState;
}

export interface ColumnContext {
  resource: ResourceView;
  /** Those that the user may see, without the global one. */
  locales: readonly string[];
}

/** The half of a plugin that runs in the browser. Everything has a name, under which a later plugin replaces it, or removes it with `null`. */
export interface AdminPlugin {
  /** By the name of a field type or of a kind. */
  fields?: Record<string, FieldViews>;
  slots?: { [Slot in keyof SlotProps]?: Record<string, ComponentType<SlotProps[Slot]> | null> };
  /** Columns of the list, between the title and the fields. */
  columns?: Record<string, ((t: Text, context: ColumnContext) => Column[]) | null>;
  pages?: Record<string, JSXElementConstructor<{ data: never }>>;
  /** What the sidebar shows beside a page or a resource, by its name. */
  pageIcons?: Record<string, LucideIcon>;
}
