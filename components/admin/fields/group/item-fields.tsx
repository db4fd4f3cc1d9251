"use client";

import clsx from "clsx";
import type { ComponentType, ReactNode } from "react";
import { holdsItems, itemFields } from "../../../../lib/model/fields/group/items";
import { type Field, isLong } from "../../../../lib/model/resources/field";
import { sameValue, type Values } from "../../../../lib/schema/row";
import { Labelled } from "../../../ui/labelled";
import { useText } from "../../../ui/use-text";
import { QUIET, UndoButton } from "../../inheritance/marks";
import { NestedText } from "../../translation/nested-text";
import type { FieldControlProps } from "../control-props";

export type InnerErrors = Partial<Record<string, { message?: string }>> | undefined;

export interface ItemProps extends Pick<FieldControlProps, "setting" | "readOnly"> {
  /** Draws a field of any type. It is passed in, because a list is one of those types. */
  Inner: ComponentType<FieldControlProps>;
  list: Field;
  /** The item's. */
  path: string;
  item: Values;
  /** In a partial row: the item as it is inherited. */
  source: Values | undefined;
  errors: InnerErrors;
  onChange: (item: Values) => void;
}

function ItemField({
  Inner,
  item,
  source,
  errors,
  field,
  setting,
  readOnly,
  ...props
}: ItemProps & { field: Field }): ReactNode {
  const t = useText();
  const { name } = field;
  const [value, inherited, path] = [item[name], source?.[name], `${props.path}.${name}`];
  const isInherited = source !== undefined && sameValue(value, inherited);
  const onChange = (entry: unknown): void => props.onChange({ ...item, [name]: entry });
  const notes = (
    <>
      {field.translated && <NestedText {...{ path, field, value, readOnly, onChange }} />}
      {source && !isInherited && !readOnly && !holdsItems(field) && (
        <UndoButton label={field.label} onClick={() => onChange(inherited)}>
          {t("Inherit again")}
        </UndoButton>
      )}
    </>
  );
  const isWide = isLong(field) || ["group", "json", "relation"].includes(field.type);
  return (
    <div className={clsx("min-w-0", isWide && "col-span-full", isInherited && QUIET)}>
      <Labelled path={path} label={field.label} help={field.help} error={errors?.[name]?.message} notes={notes}>
        {(control) => (
          <Inner
            {...control}
            {...{ field, setting, readOnly, value, inherited, path, onChange }}
            row={item}
            innerErrors={errors?.[name]}
          />
        )}
      </Labelled>
    </div>
  );
}

/** The fields of one item of a list. */
export function ItemFields(props: ItemProps): ReactNode {
  return (
    <div className="grid grid-cols-1 gap-3 @md:grid-cols-2">
      {itemFields(props.list, props.item).map((field) => (
        <ItemField key={field.name} {...props} field={field} />
      ))}
    </div>
  );
}
