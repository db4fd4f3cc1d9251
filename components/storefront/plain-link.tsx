import { linkTo } from "almanac-cms/server";
import type { ComponentProps, ReactNode } from "react";

/** For an address that an editor has typed, which may be a page, a file or another site. */
export async function PlainLink({ href, ...props }: ComponentProps<"a"> & { href: string }): Promise<ReactNode> {
  const address = await linkTo(href);
  return <a href={address} {...props} />;
}
