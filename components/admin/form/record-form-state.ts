import type { FormView } from "@/lib/admin/form-view";
import type { ResourceView } from "@/lib/admin/site-view";
import type { RowState } from "@/lib/admin/versions-view";
import type { FieldSetting } from "../fields/control-props";
import type { SharedPublishing } from "./use-shared-publishing";

/** What a form gives to the components in its slots. Its entries are in React Hook Form's context. */
export interface RecordFormState {
  resource: ResourceView;
  view: FormView;
  setting: FieldSetting;
  setZone: (zone: string) => void;
  /** This version's rows in all locales. */
  versionRows: readonly RowState[];
  shared: SharedPublishing;
}
