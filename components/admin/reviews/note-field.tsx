"use client";

import type { ReactNode } from "react";
import { Textarea } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";

export function NoteField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (note: string) => void;
}): ReactNode {
  return (
    <Labelled label={label}>
      {(control) => (
        <Textarea
          {...control}
          dir="auto"
          maxLength={2000}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Labelled>
  );
}
