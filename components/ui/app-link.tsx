"use client";
import Link from "next/link";
import { type ComponentProps, type ReactNode, use } from "react";
import { LinksContext } from "./links-context";

/** A link that leads to its locale's domain. A page fetched ahead could be shown after its moment has passed, so none is. */
export function AppLink({ href, ...props }: ComponentProps<typeof Link>): ReactNode {
  const links = use(LinksContext);
  return <Link prefetch={false} href={links && typeof href === "string" ? links.forRouter(href) : href} {...props} />;
}
