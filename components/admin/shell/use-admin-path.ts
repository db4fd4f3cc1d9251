import { usePathname } from "next/navigation";
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";

/** The page's path, without the locale that the app's own proxy may have put before it. */
export function useAdminPath(): string {
  const pathname = usePathname().replace(/\/$/, "");
  return pathname.slice(Math.max(0, pathname.indexOf(ADMIN_PATH)));
}

/** The first segment after the admin's own, such as a resource's name. */
export const useAdminSection = (): string => useAdminPath().slice(ADMIN_PATH.length).split("/")[1] ?? "";
