import type { ResourceView } from "@/lib/admin/site-view";
import type { Inspection } from "@/lib/features/import/inspect-file";
import type { ImportChoices } from "@/lib/features/import/options";
import { editableFields } from "@/lib/model/resources/fields-of";
import type { Text } from "../../ui/use-text";

export interface StepProps {
  resource: ResourceView;
  inspection: Inspection;
  choices: ImportChoices;
  choose: (changes: ImportChoices) => void;
}

export function fieldLabel(t: Text, resource: ResourceView, name: string): string {
  const address: Partial<Record<string, string>> = {
    id: t("ID"),
    version: t("Version"),
    locale: t("Locale"),
    ownFields: t("Own fields"),
  };
  return editableFields(resource).find((field) => field.name === name)?.label ?? address[name] ?? name;
}
