import "server-only";
import { headers } from "next/headers";
import { cache } from "react";
import type { Context } from "@/lib/config/types";
import { PROBE_HEADER } from "@/lib/messages/sightings";
import { userContext } from "./session";

/** The user for whom this page is rendered with notes on its texts, if it is. The header alone grants nothing. */
export const prober = cache(async (): Promise<Context | undefined> =>
  (await headers()).has(PROBE_HEADER) ? userContext() : undefined,
);
