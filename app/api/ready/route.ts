import { readiness } from "@/lib/delivery/health";
import { runningServer } from "@/lib/runtime/running-server";
import { requestEngine } from "@/server/engine";

export async function GET(): Promise<Response> {
  return readiness(await requestEngine(), runningServer().isStopping);
}
