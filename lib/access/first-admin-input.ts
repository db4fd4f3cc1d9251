import { z } from "zod";
import { nameSchema, textSchema } from "../resources/value-schemas";

export const MIN_PASSWORD_LENGTH = 10;
export const MAX_PASSWORD_LENGTH = 128;

export const firstAdminSchema = z.object({
  name: nameSchema(100),
  email: z.string().trim().toLowerCase().max(254).pipe(z.email("This must be an email address.")),
  password: textSchema(MAX_PASSWORD_LENGTH).min(
    MIN_PASSWORD_LENGTH,
    `This needs at least ${MIN_PASSWORD_LENGTH} characters.`,
  ),
});

export type FirstAdminInput = z.input<typeof firstAdminSchema>;
