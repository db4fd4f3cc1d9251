"use client";
import clsx from "clsx";
import { Link2, Lock } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { FormView } from "@/lib/admin/form-view";
import { rowPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { FieldType } from "@/lib/model/resources/field";
import { findField } from "@/lib/model/resources/fields-of";
import { holdsItems } from "../../../lib/model/fields/group/items";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { ComputedValue } from "../fields/computed/value";
import type { FieldSetting } from "../fields/control-props";
import { useSite } from "../site-context";
import { TranslatingContext } from "../translation/nested-text";
import { SourceHeading, TranslatedField } from "../translation/translated-field";
import { FormField } from "./form-field";
import { SectionFrame } from "./section-frame";
import { sectionsOf } from "./sections";

interface Props {
  resource: ResourceView;
  view: FormView;
  setting: FieldSetting;
}

const SHORT_TYPES: readonly FieldType[] = ["integer", "decimal", "select", "boolean", "date"];

function SyncedMark({ resource, view: { row, mayEdit, mayEditSynced } }: Omit<Props, "setting">): ReactNode {
  const t = useText();
  const { globalLocale, briefLocaleName } = useSite();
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
      {t("Edit in {locale}", { locale: briefLocaleName(globalLocale) })}
    </AppLink>
  );
}

function Entry({ name, resource, view, setting }: Props & { name: string }): ReactNode {
  const { row, translation } = view;
  const field = findField(resource, name);
  if (!field) {
    const label = resource.computed.find((other) => other.name === name)?.label ?? name;
    return (
      <div className={clsx("min-w-0", translation && "col-span-full")}>
        <ComputedValue label={label} text={view.computed[name]} />
      </div>
    );
  }
  const readOnly = field.readOnly || (field.synced ? !view.mayEditSynced : !view.mayEdit);
  const inheritance = row && view.inheritance && { resource, row, inheritance: view.inheritance };
  // A list shows each text's source under that text.
  if (row && translation && !field.synced && !holdsItems(field))
    return <TranslatedField {...{ field, setting, readOnly, row, translation, inheritance }} />;
  return (
    <div className={clsx("min-w-0", (translation || !SHORT_TYPES.includes(field.type)) && "col-span-full")}>
      <FormField
        {...{ field, setting, readOnly, inheritance }}
        aside={field.synced && <SyncedMark resource={resource} view={view} />}
      />
    </div>
  );
}

export function ContentFields(props: Props): ReactNode {
  const { resource, view, setting } = props;
  const { row, translation, draft } = view;
  const { name } = resource;
  const translating = useMemo(
    () =>
      row &&
      translation && {
        resource: name,
        row,
        translation,
        withDraft: draft !== undefined,
        shown: { ...row, ...draft?.values },
      },
    [name, row, translation, draft],
  );
  return (
    <TranslatingContext value={translating}>
      <div className="@container">
        {translation && <SourceHeading source={translation.source.locale} target={setting.locale} />}
        {sectionsOf(resource, row ? "edit" : "new", row, draft?.values).map((section) => (
          <SectionFrame key={section.title} section={section}>
            <div className={clsx("grid gap-x-4 gap-y-5", translation ? "@lg:grid-cols-2" : "@lg:grid-cols-3")}>
              {section.fields.map((field) => (
                <Entry key={field} name={field} {...props} />
              ))}
            </div>
          </SectionFrame>
        ))}
      </div>
    </TranslatingContext>
  );
}
