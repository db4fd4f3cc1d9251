"use client";
import { type ReactNode, useState } from "react";
import type { FieldRequest, FieldView } from "@/lib/admin/field-view";
import type { FieldSubject } from "@/lib/features/messages/sightings";
import type { PageView } from "@/lib/features/preview/reach";
import type { Field } from "@/lib/model/resources/field";
import { call } from "../admin/call";
import { mayLeave } from "../admin/form/unsaved";
import { useSite } from "../admin/site-context";
import { useLoaded } from "../admin/use-loaded";
import { Select } from "../ui/controls";
import { Labelled } from "../ui/labelled";
import { useText } from "../ui/use-text";
import { FieldForm } from "./field-form";
import { Loaded } from "./loaded";

interface PlaceProps {
  view: FieldView;
  origin: FieldSubject;
  pageLocale: string;
  onChange: (into: FieldRequest["into"]) => void;
}

/** Where the text on the page comes from, and where the edit goes. */
function Place({ view: { address, versions, locales }, origin, pageLocale, onChange }: PlaceProps): ReactNode {
  const t = useText();
  const { localeName } = useSite();
  const { version, locale } = address;
  const go = (into: FieldRequest["into"]): void => void (mayLeave() && onChange({ version, locale, ...into }));
  const labelOf = ({ eventName, isEveryday, isNew, ...choice }: FieldView["versions"][number]): string => {
    const name = eventName && isNew ? eventName : choice.version;
    if (isEveryday) return t("Every day ({name})", { name });
    return isNew ? t("{name} (new)", { name }) : name;
  };
  const from = { version: origin.version ?? "", locale: localeName(origin.locale ?? pageLocale) };
  const isInherited = origin.version !== version || (origin.locale ?? pageLocale) !== pageLocale;
  const source = !origin.version
    ? t("The text on the page comes from {locale}.", from)
    : origin.locale
      ? t("The text on the page comes from “{version}” in {locale}.", from)
      : t("The text on the page comes from “{version}”.", from);
  return (
    <>
      {isInherited && <p className="text-sm text-muted">{source}</p>}
      <div className="flex flex-wrap gap-3 *:min-w-0 *:grow *:basis-40 empty:hidden">
        {versions.length > 1 && (
          <Labelled label={t("Applies to")}>
            {(control) => (
              <Select {...control} value={version} onChange={({ target }) => go({ version: target.value })}>
                {versions.map((choice) => (
                  <option key={choice.version} value={choice.version}>
                    {labelOf(choice)}
                  </option>
                ))}
              </Select>
            )}
          </Labelled>
        )}
        {locales.length > 1 && (
          <Labelled label={t("Locale")}>
            {(control) => (
              <Select {...control} value={locale} onChange={({ target }) => go({ locale: target.value })}>
                {locales.map((code) => (
                  <option key={code} value={code}>
                    {localeName(code)}
                  </option>
                ))}
              </Select>
            )}
          </Labelled>
        )}
      </div>
    </>
  );
}

interface Props {
  subject: FieldSubject;
  field: Field;
  pageLocale: string;
  onPage: PageView;
  onClose: () => void;
}

/** Edits a field for the page's locale, and during a preview for the event in force, unless the user chooses otherwise. */
export function PageFieldEditor({ subject, field, pageLocale, onPage, onClose }: Props): ReactNode {
  const [into, setInto] = useState<FieldRequest["into"]>({});
  const request = { ...subject, pageLocale, onPage, into };
  const result = useLoaded(() => call("form.field", request), into);
  return (
    <Loaded result={result}>
      {(view) => (
        <FieldForm {...{ field, onClose }} request={{ ...request, into: view.address }} loaded={view}>
          <Place view={view} origin={subject} pageLocale={pageLocale} onChange={setInto} />
        </FieldForm>
      )}
    </Loaded>
  );
}
