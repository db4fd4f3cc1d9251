import type { ReactNode } from "react";
import { Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";

interface Props<Value extends string> {
  label: string;
  help?: string;
  value: Value | undefined;
  /** Values and their words. The empty value is given back as `undefined`. */
  options: readonly (readonly [Value | "", string])[];
  onChange: (value: Value | undefined) => void;
}

export function Pick<Value extends string>({ label, help, value, options, onChange }: Props<Value>): ReactNode {
  return (
    <Labelled label={label} help={help}>
      {(control) => (
        <Select
          {...control}
          value={value ?? ""}
          onChange={({ target }) => onChange((target.value as Value) || undefined)}
        >
          {options.map(([option, words]) => (
            <option key={option} value={option}>
              {words}
            </option>
          ))}
        </Select>
      )}
    </Labelled>
  );
}
