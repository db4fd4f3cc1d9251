import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** A page fetched ahead could be shown after its moment has passed, so none is. */
export function AppLink(props: ComponentProps<typeof Link>): ReactNode {
  return <Link prefetch={false} {...props} />;
}
