import Image from "next/image";
import type { ReactNode } from "react";
import { IS_LOCALIZED, withBase } from "@/lib/base/network/mount-paths";

const MARK =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#4f46e5"/>' +
  '<path d="M9 10h7M9 22h14" stroke="#fff" stroke-width="4" stroke-linecap="round" opacity=".6"/>' +
  '<path d="M13 16h10" stroke="#fff" stroke-width="4" stroke-linecap="round"/></svg>';

/** An app that Almanac is only mounted in may have no icon of that name. */
const SOURCE = IS_LOCALIZED ? withBase("/icon.svg") : `data:image/svg+xml,${encodeURIComponent(MARK)}`;

export function Logo({ size }: { size: number }): ReactNode {
  return <Image src={SOURCE} alt="" width={size} height={size} unoptimized loading="eager" />;
}
