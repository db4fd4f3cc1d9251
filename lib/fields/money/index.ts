import type { CustomType } from "../custom-type";

/** An exact decimal that the admin shows with its currency: a fixed one, or the one in another field of the row. */
export const money: CustomType = { base: "decimal" };
