"use client";
import type { ComponentProps, ReactNode } from "react";
import { useController, useFormContext, useWatch } from "react-hook-form";
import type { Field } from "@/lib/model/resources/field";
import { Labelled } from "../../ui/labelled";
import type { FieldSetting } from "../fields/control-props";
import { FieldControl } from "../fields/field-control";
import { InheritedField } from "../inheritance/inherited-field";

interface Props {
  field: Field;
  setting: FieldSetting;
  readOnly: boolean;
  aside?: ReactNode;
  /** In a record's form. */
  inheritance?: Pick<ComponentProps<typeof InheritedField>, "resource" | "row" | "inheritance">;
}

export function FormField({ field, setting, readOnly, aside, inheritance }: Props): ReactNode {
  const {
    field: { ref, value, onChange },
    fieldState,
  } = useController({ name: field.name });
  // Only a field type of its own may look at its neighbours, and so is drawn again when they change.
  const { getValues } = useFormContext();
  useWatch({ disabled: !field.custom });
  const row = getValues();
  const labelled = (notes?: ReactNode, inherited?: unknown): ReactNode => (
    <Labelled
      path={field.name}
      notes={notes}
      label={field.label}
      help={field.help}
      error={fieldState.error?.message}
      aside={aside}
    >
      {(control) => (
        <FieldControl
          {...control}
          {...{ field, setting, readOnly, value, onChange, inherited }}
          ref={ref}
          row={row}
          innerErrors={fieldState.error}
        />
      )}
    </Labelled>
  );
  return inheritance ? (
    <InheritedField {...inheritance} {...{ field, readOnly }}>
      {labelled}
    </InheritedField>
  ) : (
    labelled()
  );
}
