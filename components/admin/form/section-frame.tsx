import { type ReactNode, useId } from "react";
import type { Section } from "@/lib/model/resources/resource-options";

export function SectionFrame({
  section: { title, help },
  children,
}: {
  section: Section;
  children: ReactNode;
}): ReactNode {
  const id = useId();
  if (!title) return children;
  return (
    <section aria-labelledby={id} className="mt-6 border-t pt-4 first:mt-0 first:border-0 first:pt-0">
      <h2 id={id} className="font-semibold">
        {title}
      </h2>
      <p className="mb-3 text-xs text-muted">{help}</p>
      {children}
    </section>
  );
}
