import { Fragment, type ReactNode } from "react";

/** Facts that are `null` are left out. */
export function Facts({ facts }: { facts: readonly ([label: string, value: ReactNode] | null)[] }): ReactNode {
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-6 gap-y-1.5 text-sm">
      {facts
        .filter((fact) => fact !== null)
        .map(([label, value]) => (
          <Fragment key={label}>
            <dt className="text-muted">{label}</dt>
            <dd className="wrap-anywhere">{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
