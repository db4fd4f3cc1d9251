import type { ReactNode } from "react";
import { useText } from "../../ui/use-text";

export function Loading(): ReactNode {
  const t = useText();
  return (
    <div role="status" aria-label={t("Loading")}>
      <div className="h-13 border-b" />
      <div className="grid animate-pulse gap-4 p-6">
        {["w-1/3", "w-full", "w-full", "w-5/6", "w-full", "w-2/3"].map((width, position) => (
          <div key={position} className={`h-6 rounded bg-hover ${width}`} />
        ))}
      </div>
    </div>
  );
}
