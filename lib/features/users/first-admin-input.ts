import { z } from "zod";
import { say } from "../../base/errors/say";
import { nameSchema, textSchema } from "../../model/resources/value-schemas";

export const MIN_PASSWORD_LENGTH = 10;
export const MAX_PASSWORD_LENGTH = 128;

export const firstAdminSchema = z.object({
  name: nameSchema(100),
  email: z
    .string()
    .trim()
    .toLowerCase()
    .max(254)
    .pipe(z.email(say("This must be an email address."))),
  password: textSchema(MAX_PASSWORD_LENGTH).min(
    MIN_PASSWORD_LENGTH,
    say("This needs at least {min} characters.", { min: MIN_PASSWORD_LENGTH }),
  ),
});

export type FirstAdminInput = z.input<typeof firstAdminSchema>;
