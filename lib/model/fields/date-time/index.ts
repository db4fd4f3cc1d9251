import { instantSchema } from "../../resources/value-schemas";
import type { Kind } from "../kind";

export const dateTime: Kind<"dateTime"> = {
  infer: ({ columnType }) => (columnType === "PgTimestamp" ? { type: "dateTime" } : undefined),
  schema: () => instantSchema,
};
