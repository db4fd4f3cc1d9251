import type { CustomType } from "../../types";

/** An exact decimal that the admin shows with its currency: a fixed one, or the one in another field of the row. */
export const money: CustomType = { base: "decimal" };
