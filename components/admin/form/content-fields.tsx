"use client";
import clsx from "clsx";
import { Link2, Lock } from "lucide-react";
import type { ReactNode } from "react";
import type { FormView } from "@/lib/admin/form-view";
import { rowPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { FieldType } from "@/lib/resources/field";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import type { FieldSetting } from "../fields/field-control";
import { useSite } from "../site-context";
import { SourceHeading, TranslatedField } from "../translation/translated-field";
import { FormField } from "./form-field";

interface Props {
  resource: ResourceView;
  view: FormView;
  setting: FieldSetting;
}

const SHORT_TYPES: readonly FieldType[] = ["integer", "decimal", "select", "boolean", "date"];

function SyncedMark({ resource, view: { row, mayEdit, mayEditSynced } }: Omit<Props, "setting">): ReactNode {
  const t = useText();
  const { globalLocale } = useSite();
  const look = "flex items-center gap-1 text-xs whitespace-nowrap text-muted";
  if (!row || !mayEdit || mayEditSynced) {
    return (
      <span className={look}>
        <Link2 className="size-3" />
        {t("All locales")}
      </span>
    );
  }
  return (
    <AppLink
      href={rowPath(resource.name, { ...row, locale: globalLocale })}
      className={`${look} underline hover:text-ink`}
    >
      <Lock className="size-3" />
      {t("Edit in {locale}", { locale: globalLocale })}
    </AppLink>
  );
}

export function ContentFields({ resource, view, setting }: Props): ReactNode {
  const { row, translation } = view;
  return (
    <div className="@container">
      {translation && <SourceHeading source={translation.source.locale} target={setting.locale} />}
      <div className={clsx("grid gap-x-4 gap-y-5", translation ? "@lg:grid-cols-2" : "@lg:grid-cols-3")}>
        {resource.fields.map((field) => {
          const readOnly = field.readOnly || (field.synced ? !view.mayEditSynced : !view.mayEdit);
          if (row && translation && !field.synced) {
            return (
              <TranslatedField
                key={field.name}
                {...{ field, setting, readOnly, row, translation }}
                resource={resource.name}
                withDraft={view.draft !== undefined}
              />
            );
          }
          return (
            <div
              key={field.name}
              className={clsx("min-w-0", (translation || !SHORT_TYPES.includes(field.type)) && "col-span-full")}
            >
              <FormField
                field={field}
                setting={setting}
                readOnly={readOnly}
                aside={field.synced && <SyncedMark resource={resource} view={view} />}
              />
            </div>
          );
        })}
      </div>
    </div>
  );
}
