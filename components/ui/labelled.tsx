import { type ComponentType, createContext, createElement, type ReactNode, use, useId } from "react";
import { useErrorText } from "./use-text";

export interface ControlProps {
  id: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}

/** A record's form gives this, to stand beside the label of each field and block. */
export const MarkerContext = createContext<ComponentType<{ path: string; label: string }> | undefined>(undefined);

export function Marker(props: { path: string; label: string }): ReactNode {
  const Given = use(MarkerContext);
  return Given && createElement(Given, props);
}

interface Props {
  label: string;
  /** For a record's field: its path, by which the live preview finds it. */
  path?: string;
  /** Stands at the other end of the label's line. */
  aside?: ReactNode;
  help?: ReactNode;
  error?: string;
  /** Stand right under the control, and describe it too. */
  notes?: ReactNode;
  children: (control: ControlProps) => ReactNode;
}

/** A control with its label, its help and its error, tied together for screen readers. */
export function Labelled({ label, path, aside, help, error, notes, children }: Props): ReactNode {
  const id = useId();
  const errorText = useErrorText();
  return (
    <div data-field={path} className="min-w-0">
      <div className="mb-1.5 flex items-center justify-between gap-3">
        <label htmlFor={id} className="text-sm font-medium">
          {label}
        </label>
        {path && <Marker path={path} label={label} />}
        {aside}
      </div>
      {children({ id, "aria-describedby": `${id}-notes`, "aria-invalid": Boolean(error) })}
      <div id={`${id}-notes`} className="text-xs">
        {notes}
        {error && (
          <p role="alert" className="mt-1.5 font-medium text-danger">
            {errorText(error)}
          </p>
        )}
        {help && <p className="mt-1.5 text-muted">{help}</p>}
      </div>
    </div>
  );
}
