import { health } from "@/lib/delivery/health";
import { requestEngine } from "@/server/engine";

export async function GET(): Promise<Response> {
  return health(await requestEngine());
}
