"use client";
import { type ReactNode, useState } from "react";
import { timeZoneNames } from "@/lib/base/time/time-zones";
import { Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";

interface Props {
  /** Needed where the server renders this: its list of zones may differ from the browser's. */
  zones?: readonly string[];
  value: string;
  onChange: (zone: string) => void;
}

export function ZoneSelect({ zones, value, onChange }: Props): ReactNode {
  const [offered] = useState(() => zones ?? timeZoneNames(value));
  return (
    <Labelled label={useText()("Time zone")}>
      {(control) => (
        <Select {...control} className="max-w-sm" value={value} onChange={(event) => onChange(event.target.value)}>
          {offered.map((zone) => (
            <option key={zone}>{zone}</option>
          ))}
        </Select>
      )}
    </Labelled>
  );
}
