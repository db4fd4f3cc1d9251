import { z } from "zod";
import { say } from "../../../base/errors/say";
import { expecting } from "../../resources/value-schemas";
import type { Kind } from "../kind";

export const dateSchema = z.iso
  .date(expecting(say("This must be a date, such as 2027-03-21.")))
  .refine((day) => !day.startsWith("0000"), say("There is no year 0."));

export const date: Kind<"date"> = {
  infer: ({ columnType }) => (columnType === "PgDateString" ? { type: "date" } : undefined),
  schema: () => dateSchema,
};
