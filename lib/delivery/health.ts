import { sql } from "drizzle-orm";
import type { Engine } from "../config/engine";
import { item, problemFor } from "./responses";

export function health({ db }: Engine): Promise<Response> {
  return db.execute(sql`select 1`).then(() => item({ status: "ok" }), problemFor);
}
