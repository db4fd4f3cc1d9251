import { ADMIN_PATH, BASE_PATH } from "@/lib/base/network/mount-paths";

/** The admin's address as the browser has it, so that its preferences are sent to no page of the site. */
export function adminCookiePath(): string {
  const { pathname } = location;
  return pathname.slice(0, pathname.indexOf(ADMIN_PATH, BASE_PATH.length) + ADMIN_PATH.length);
}
