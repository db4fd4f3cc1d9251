import { almanacProxy } from "almanac-cms/proxy";

export default almanacProxy();

export const config = {
  matcher: [
    "/",
    // Not the API: Next would hold each upload in memory, and cut off a large one.
    "/((?!(?:api|media|_next)(?:/|$)).*)",
    // But for an address that may not be UTF-8, on which Next would fail before any route.
    "/((?:api|media)/.*%(?![0-7][0-9a-fA-F]).*)",
  ],
};
