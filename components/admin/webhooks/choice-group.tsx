"use client";
import type { ReactNode } from "react";
import { Choice } from "../../ui/controls";

interface Props<Name extends string> {
  legend: string;
  choices: readonly { name: Name; label: string }[];
  chosen: readonly Name[];
  onChange: (chosen: Name[]) => void;
  error: string | undefined;
  /** Stands above the choices. */
  children?: ReactNode;
}

export function ChoiceGroup<Name extends string>({
  legend,
  choices,
  chosen,
  onChange,
  error,
  children,
}: Props<Name>): ReactNode {
  const names = choices.map(({ name }) => name);
  return (
    <fieldset className="min-w-0">
      <legend className="mb-2 text-sm font-medium">{legend}</legend>
      <div className="grid gap-2 rounded-md border p-3">
        {children}
        <div className="-mb-2 columns-2 gap-x-3 *:mb-2 *:break-inside-avoid empty:hidden">
          {choices.map(({ name, label }) => (
            <Choice
              key={name}
              type="checkbox"
              label={label}
              checked={chosen.includes(name)}
              onChange={({ target }) =>
                onChange(names.filter((other) => (other === name ? target.checked : chosen.includes(other))))
              }
            />
          ))}
        </div>
      </div>
      {error && (
        <p role="alert" className="mt-1.5 text-xs font-medium text-danger">
          {error}
        </p>
      )}
    </fieldset>
  );
}
