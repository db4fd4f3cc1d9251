import { routePath } from "../../base/network/mount-paths";

/** What the guards read of a request, whichever server has it. */
export interface Asked {
  method: string;
  /** The path and query as they were sent, without the app's base. */
  url: string;
  headers: Pick<Headers, "get">;
}

export function askedOf({ method, url, headers }: Request): Asked {
  return { method, headers, url: routePath({ url }) + new URL(url).search };
}

/** The path as routes are matched against it, with `.` and `..` resolved. */
export const pathOf = ({ url }: Asked): string => new URL(`http://localhost/${url.slice(1)}`).pathname;
