import { almanacProxy } from "almanac-cms/proxy";

export default almanacProxy();

// Not the API: Next would hold each upload in memory, and cut off a large one.
export const config = { matcher: ["/", "/((?!(?:api|media|_next)(?:/|$)).*)"] };
