"use client";
import clsx from "clsx";
import { CornerDownRight, EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import type { InheritanceView, Place } from "../../../lib/admin/inheritance-view";
import { rowPath } from "../../../lib/admin/paths";
import type { ResourceView } from "../../../lib/admin/site-view";
import { itemLists, tiedWith } from "../../../lib/model/inheritance/ownership";
import type { Field } from "../../../lib/model/resources/field";
import { namesOf } from "../../../lib/model/resources/fields-of";
import type { Row } from "../../../lib/schema/row";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { toEntry } from "../fields/entries";
import { useSite } from "../site-context";
import { Mark, QUIET, UndoButton } from "./marks";
import { ownedInForm } from "./owned-in-form";
import { useHiderTimes } from "./use-hider-times";

interface Props {
  resource: ResourceView;
  row: Row;
  inheritance: InheritanceView;
  field: Field;
  readOnly: boolean;
  /** Draws the control, given what goes under it and what a list would be without changes. */
  children: (notes: ReactNode, inherited: unknown) => ReactNode;
}

function Origin({ resource, row, origin }: Pick<Props, "resource" | "row"> & { origin: Place }): ReactNode {
  const t = useText();
  const { localeName } = useSite();
  const names = { version: origin.version ?? "", language: localeName(origin.locale ?? "") };
  const text =
    origin.locale === row.locale
      ? t("From “{version}”", names)
      : origin.version === row.version
        ? t("From {language}", names)
        : t("From “{version}” in {language}", names);
  return (
    <Mark icon={CornerDownRight}>
      <AppLink
        href={rowPath(resource.name, { id: row.id, ...origin })}
        tabIndex={-1}
        className="hover:text-ink hover:underline"
      >
        {text}
      </AppLink>
    </Mark>
  );
}

/** A field with where it comes from, the way to give it back, and the later version that hides it. */
export function InheritedField({ resource, row, inheritance, field, readOnly, children }: Props): ReactNode {
  const t = useText();
  const when = useHiderTimes();
  const { setValue, getValues } = useFormContext();
  const tie = resource.fields.filter(({ name }) => tiedWith(resource, field.name).includes(name));
  const [ownFields, ...entries] = useWatch({ name: ["ownFields", ...namesOf(tie)] }) as [string[] | null, ...unknown[]];
  const { inherited, origins, hiddenBy } = inheritance;
  const [origin, hider] = [origins[field.name], hiddenBy[field.name]];
  const inForm = tie.flatMap(({ name }, at) => (entries[at] === undefined ? [] : [[name, entries[at]]]));
  const isPartial = Boolean(ownFields && inherited);
  const isOwned = ownedInForm(resource, { ...Object.fromEntries(inForm), ownFields }, inherited ?? {}).includes(
    field.name,
  );

  function giveBack(): void {
    const options = { shouldDirty: true, shouldValidate: true };
    for (const one of tie)
      if (one.name in getValues()) setValue(one.name, toEntry(one, inherited?.[one.name]), options);
    setValue(
      "ownFields",
      ownFields?.filter((name) => !namesOf(tie).includes(name)),
      { shouldDirty: true },
    );
  }

  const byItem = isPartial && itemLists(resource).includes(field);
  const notes = (
    <>
      {isPartial && !isOwned && origin && !(field.synced && origin.version === row.version) && (
        <Origin {...{ resource, row, origin }} />
      )}
      {isPartial && isOwned && !readOnly && (
        <UndoButton label={field.label} onClick={giveBack}>
          {byItem ? t("Inherit the whole list again") : t("Inherit again")}
        </UndoButton>
      )}
      {hider && tie[0] === field && (
        <Mark icon={EyeOff} className="text-caution">
          {t("Hidden by “{version}” {when}", { version: hider.version, when: when(hider) })}
        </Mark>
      )}
    </>
  );
  return (
    <div data-inherited={isPartial && !isOwned ? "" : undefined} className={clsx(isPartial && !isOwned && QUIET)}>
      {children(notes, byItem ? toEntry(field, inherited?.[field.name]) : undefined)}
    </div>
  );
}
