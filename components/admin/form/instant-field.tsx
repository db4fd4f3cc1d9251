"use client";
import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import type { InstantEntry } from "@/lib/base/time/wall-entry";
import { Labelled } from "../../ui/labelled";
import { InstantInput } from "../fields/date-time/instant-input";

/** A date and time in a form that is not generated from a resource. */
export function InstantField({
  name,
  label,
  zone,
  help,
}: {
  name: string;
  label: string;
  zone: string;
  help?: string;
}): ReactNode {
  const {
    field: { ref, value, onChange },
    fieldState,
  } = useController({ name });
  return (
    <Labelled label={label} help={help} error={fieldState.error?.message}>
      {(control) => (
        <InstantInput
          {...control}
          ref={ref}
          label={label}
          zone={zone}
          value={value as InstantEntry}
          onChange={onChange}
        />
      )}
    </Labelled>
  );
}
