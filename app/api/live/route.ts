import { item } from "@/lib/delivery/responses";

/** Asks nothing of the database: starting this process again would not bring that back. */
export const GET = (): Response => item({ status: "ok" });
