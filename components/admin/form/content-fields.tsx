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
  return (
    <div className="@container">
      <div className="grid gap-x-4 gap-y-5 @lg:grid-cols-3">
        {resource.fields.map((field) => (
          <div key={field.name} className={clsx("min-w-0", !SHORT_TYPES.includes(field.type) && "col-span-full")}>
            <FormField
              field={field}
              setting={setting}
              readOnly={field.synced ? !view.mayEditSynced : !view.mayEdit}
              aside={field.synced && <SyncedMark resource={resource} view={view} />}
            />
          </div>
        ))}
      </div>
    </div>
  );
}
