"use client";
import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import type { Field } from "@/lib/resources/field";
import { Labelled } from "../../ui/labelled";
import { FieldControl, type FieldSetting } from "../fields/field-control";

interface Props {
  field: Field;
  setting: FieldSetting;
  readOnly: boolean;
  aside?: ReactNode;
}

export function FormField({ field, setting, readOnly, aside }: Props): ReactNode {
  const {
    field: { ref, value, onChange },
    fieldState,
  } = useController({ name: field.name });
  return (
    <Labelled label={field.label} help={field.help} error={fieldState.error?.message} aside={aside}>
      {(control) => <FieldControl {...control} {...{ field, setting, readOnly, value, onChange }} ref={ref} />}
    </Labelled>
  );
}
