import { z } from "zod";
import { say } from "../../../base/errors/say";
import type { CustomType } from "../../types";
import { slugify } from "./slugify";

const SLUG = /^[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{N}]+(-[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{N}]+)*$/u;

export const slug: CustomType = {
  base: "text",
  defaults: { unique: true, translated: false },
  schema: () =>
    z.string().normalize("NFC").regex(SLUG, say("This can hold only small letters, digits and single hyphens.")),
  fill: (row, { config }) => slugify(String(row[String(config?.from)] ?? ""), row.locale as string | undefined) || null,
};
