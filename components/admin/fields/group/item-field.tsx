"use client";

import clsx from "clsx";
import type { ComponentType, ReactNode } from "react";
import { holdsItems } from "../../../../lib/model/inheritance/item-changes";
import { isLong } from "../../../../lib/model/resources/field";
import { sameValue, type Values } from "../../../../lib/schema/row";
import { Labelled } from "../../../ui/labelled";
import { useText } from "../../../ui/use-text";
import { QUIET, UndoButton } from "../../inheritance/marks";
import type { FieldControlProps } from "../control-props";

interface Props extends Pick<FieldControlProps, "field" | "setting" | "readOnly" | "onChange"> {
  Inner: ComponentType<FieldControlProps>;
  item: Values;
  /** In a partial row: the item as it is inherited. */
  source: Values | undefined;
  errors: { message?: string } | undefined;
}

/** One field of one item of a list. */
export function ItemField({ Inner, item, source, errors, ...props }: Props): ReactNode {
  const t = useText();
  const { field, readOnly, onChange } = props;
  const [value, inherited] = [item[field.name], source?.[field.name]];
  const isInherited = source !== undefined && sameValue(value, inherited);
  const isWide = isLong(field) || holdsItems(field) || field.type === "json";
  const undo = source && !isInherited && !readOnly && (
    <UndoButton label={field.label} onClick={() => onChange(inherited)}>
      {t("Inherit again")}
    </UndoButton>
  );
  return (
    <div className={clsx("min-w-0", isWide && "col-span-full", isInherited && QUIET)}>
      <Labelled label={field.label} help={field.help} error={errors?.message} notes={undo}>
        {(control) => <Inner {...control} {...props} {...{ value, inherited }} row={item} innerErrors={errors} />}
      </Labelled>
    </div>
  );
}
