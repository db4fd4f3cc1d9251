"use client";
import type { ReactNode } from "react";
import { Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";

interface Props {
  zones: readonly string[];
  value: string;
  onChange: (zone: string) => void;
}

export function ZoneSelect({ zones, value, onChange }: Props): ReactNode {
  return (
    <Labelled label={useText()("Time zone")}>
      {(control) => (
        <Select {...control} className="max-w-sm" value={value} onChange={(event) => onChange(event.target.value)}>
          {zones.map((zone) => (
            <option key={zone}>{zone}</option>
          ))}
        </Select>
      )}
    </Labelled>
  );
}
