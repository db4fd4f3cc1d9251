import type { BACKGROUND_OPERATIONS } from "@/lib/admin/background";
import { transferAddress } from "@/lib/admin/paths";
import type { call } from "./call";

type Id = (typeof BACKGROUND_OPERATIONS)[number];
type Answer<One extends Id> = Extract<Awaited<ReturnType<typeof call<One>>>, { ok: true }>["data"];

const PATIENCE_MS = 20_000;

const withDates = (key: string, value: unknown): unknown =>
  key.endsWith("At") && typeof value === "string" ? new Date(value) : value;

/** Like `call`, but it waits for no save and no save waits for it. Any failure gives `undefined`. */
export async function callInBackground<One extends Id>(
  id: One,
  input: Parameters<typeof call<One>>[1],
  { outlivesPage = false } = {},
): Promise<Answer<One> | undefined> {
  try {
    const response = await fetch(transferAddress(`background/${id.replace(".", "/")}`), {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(input),
      ...(outlivesPage ? { keepalive: true } : { signal: AbortSignal.timeout(PATIENCE_MS) }),
    });
    return (JSON.parse(await response.text(), withDates) as { data?: Answer<One> }).data;
  } catch {
    return undefined;
  }
}
