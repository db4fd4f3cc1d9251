import { type ReactNode, useId } from "react";
import { useErrorText } from "./use-text";

export interface ControlProps {
  id: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}

interface Props {
  label: string;
  /** Stands at the other end of the label's line. */
  aside?: ReactNode;
  help?: ReactNode;
  error?: string;
  children: (control: ControlProps) => ReactNode;
}

/** A control with its label, its help and its error, tied together for screen readers. */
export function Labelled({ label, aside, help, error, children }: Props): ReactNode {
  const id = useId();
  const errorText = useErrorText();
  return (
    <div className="min-w-0">
      <div className="mb-1.5 flex items-center justify-between gap-3">
        <label htmlFor={id} className="text-sm font-medium">
          {label}
        </label>
        {aside}
      </div>
      {children({ id, "aria-describedby": `${id}-notes`, "aria-invalid": Boolean(error) })}
      <div id={`${id}-notes`} className="text-xs *:mt-1.5">
        {error && (
          <p role="alert" className="font-medium text-danger">
            {errorText(error)}
          </p>
        )}
        {help && <p className="text-muted">{help}</p>}
      </div>
    </div>
  );
}
