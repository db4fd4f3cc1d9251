import type { ReactNode } from "react";
import { Labelled } from "../../../ui/labelled";

/** As of the last save: it is computed on the server. */
export function ComputedValue({ label, text }: { label: string; text: string | undefined }): ReactNode {
  return (
    <Labelled label={label}>
      {({ id }) => (
        <output id={id} className="block min-h-8 rounded-md bg-canvas px-2.5 py-1.5 text-muted">
          <bdi>{text}</bdi>
        </output>
      )}
    </Labelled>
  );
}
