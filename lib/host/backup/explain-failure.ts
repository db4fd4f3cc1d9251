import postgres from "postgres";
import { AlmanacError } from "../../base/errors/almanac-error";
import { rootCause } from "../../base/errors/error-code";

/** Whoever runs these commands runs the database too, and needs Postgres's own words. Other errors stay as they are. */
export function explainFailure(error: unknown, outcome: string): unknown {
  const cause = rootCause(error);
  if (!(cause instanceof postgres.PostgresError)) return error;
  const place = cause.detail ?? cause.where?.split("\n")[0];
  return new AlmanacError("invalid", `${outcome}. Postgres says: ${cause.message}${place ? ` (${place})` : ""}.`);
}
