import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";

export function FilterBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-between gap-2 border-b px-4 py-2.5 md:px-6">{children}</div>
  );
}

/** A column of cards. */
export function PageBody({ children }: { children: ReactNode }): ReactNode {
  return <div className="mx-auto grid w-full max-w-5xl grid-cols-1 gap-4 p-4 md:p-6">{children}</div>;
}

/** Floats over the foot of the page while something is selected. */
export function SelectionBar({
  count,
  onClear,
  children,
}: {
  count: number;
  onClear: () => void;
  children: ReactNode;
}): ReactNode {
  const t = useText();
  return (
    <section
      aria-label={t("Selection")}
      className="sticky bottom-4 z-20 mx-auto mt-auto mb-4 flex max-w-[calc(100%-1rem)] items-center gap-2 popup border-edge p-1.5 ps-3.5"
    >
      <span role="status" className="me-1 text-sm font-medium whitespace-nowrap">
        {t("{count, number} selected", { count })}
      </span>
      <div className="flex flex-wrap items-center gap-1.5">{children}</div>
      <Button variant="quiet" square aria-label={t("Clear the selection")} onClick={onClear}>
        <X />
      </Button>
    </section>
  );
}
