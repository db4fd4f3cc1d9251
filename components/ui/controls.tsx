import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

// Phones zoom in on a field whose text is smaller than 16px.
export const CONTROL =
  "min-h-8 w-full min-w-0 rounded-md border border-edge bg-surface px-2.5 text-base text-ink shadow-xs pointer-coarse:text-[1rem] " +
  "placeholder:text-muted focus-visible:-outline-offset-1 aria-invalid:border-danger " +
  "disabled:bg-canvas disabled:text-muted disabled:shadow-none";

const READ_ONLY = "read-only:bg-canvas read-only:text-muted read-only:shadow-none";

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return <input className={clsx(CONTROL, READ_ONLY, className)} {...props} />;
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  const look = "field-sizing-content max-h-[60vh] min-h-24 py-1.5 leading-relaxed";
  return <textarea className={clsx(CONTROL, READ_ONLY, look, className)} {...props} />;
}

export function Select({ className, ...props }: ComponentProps<"select">): ReactNode {
  return (
    <span className={clsx("relative block min-w-0", className)}>
      <select className={clsx(CONTROL, "appearance-none truncate pe-7")} {...props} />
      <ChevronDown className="pointer-events-none absolute inset-e-2 top-1/2 -translate-y-1/2 text-muted" />
    </span>
  );
}

type ChoiceProps = Omit<ComponentProps<"input">, "type"> & { label: ReactNode; help?: ReactNode };

function ChoiceText({ label, help }: Pick<ChoiceProps, "label" | "help">): ReactNode {
  return (
    <span className="min-w-0 flex-1 text-sm">
      <span className="font-medium">{label}</span>
      {help && <span className="mt-0.5 block text-xs text-muted">{help}</span>}
    </span>
  );
}

export function Choice({ label, help, ...props }: ChoiceProps & { type: "checkbox" | "radio" }): ReactNode {
  return (
    <label className="flex items-start gap-2 has-disabled:text-muted">
      <input className="mt-px size-4 shrink-0 accent-solid" {...props} />
      <ChoiceText label={label} help={help} />
    </label>
  );
}

export function Switch({ label, help, ...props }: ChoiceProps): ReactNode {
  return (
    <label className="flex items-start gap-3">
      <ChoiceText label={label} help={help} />
      <input
        type="checkbox"
        role="switch"
        className={clsx(
          "h-5 w-9 shrink-0 cursor-pointer appearance-none rounded-full bg-muted/50 p-0.5 checked:bg-solid",
          "before:block before:size-4 before:rounded-full before:bg-white before:shadow-sm before:transition-[margin]",
          "checked:before:ms-4 disabled:cursor-default disabled:opacity-50",
        )}
        {...props}
      />
    </label>
  );
}

/** The checkbox that selects a line. It lies above the link that covers the line, with room around it for a finger. */
export function SelectBox({ label, ...props }: Omit<ComponentProps<"input">, "type"> & { label: string }): ReactNode {
  return (
    <label className="relative z-10 -m-2 flex w-fit p-2">
      <input type="checkbox" aria-label={label} className="size-4 accent-solid" {...props} />
    </label>
  );
}
