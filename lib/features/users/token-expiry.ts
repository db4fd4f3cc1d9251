import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { instantSchema } from "../../model/resources/value-schemas";
import type { Engine } from "../../model/types";

const UNIT_MS: Partial<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

function meantBy({ config, now }: Engine, text: string): unknown {
  const [, amount, unit = ""] = /^(\d+)([smhd])$/.exec(text) ?? [];
  if (amount) return new Date(now().getTime() + Number(amount) * (UNIT_MS[unit] ?? 0));
  if (!z.iso.date().safeParse(text).success) return text;
  return new Date(Temporal.PlainDate.from(text).add({ days: 1 }).toZonedDateTime(config.timeZone).epochMilliseconds);
}

/** Takes a length of time such as `90d`, a last day in the site's zone, or an instant. */
export function parseExpiry(engine: Engine, expires: unknown): Date | null {
  if (expires === undefined || expires === null) return null;
  const instant = instantSchema.safeParse(meantBy(engine, String(expires))).data;
  if (!instant)
    throw invalidField(
      "expires",
      say("This must be a length of time such as 90d or 12h, a date, or an instant with an offset."),
    );
  if (instant <= engine.now()) throw invalidField("expires", say("This must lie in the future."));
  return instant;
}
