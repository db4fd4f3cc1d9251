import type { ReactNode } from "react";
import type { InstantEntry } from "@/lib/base/time/wall-entry";
import { attributesOf, type FieldControlProps } from "../control-props";
import { InstantInput } from "./instant-input";

export function DateTimeControl(props: FieldControlProps<"dateTime">): ReactNode {
  const { field, setting, value, onChange } = props;
  return (
    <InstantInput
      {...attributesOf(props)}
      label={field.label}
      zone={setting.zone}
      value={value as InstantEntry}
      onChange={onChange}
    />
  );
}
