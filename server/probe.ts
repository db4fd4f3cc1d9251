import "server-only";
import { headers } from "next/headers";
import { cache } from "react";
import { PROBE_HEADER } from "@/lib/features/messages/sightings";
import type { Context } from "@/lib/model/types";
import { userContext } from "./session";

/** The user for whom this page is rendered with notes on its texts, if it is. The header alone grants nothing. */
export const prober = cache(async (): Promise<Context | undefined> =>
  (await headers()).has(PROBE_HEADER) ? userContext() : undefined,
);
