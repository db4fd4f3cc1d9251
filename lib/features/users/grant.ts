import { z } from "zod";
import { say } from "../../base/errors/say";
import { findLocale } from "../../model/localization/locales";
import type { Config } from "../../model/types";

/** What a user or a token is given. */
export interface Grant {
  role: string;
  /** `null` is all locales. */
  viewLocales: string[] | null;
  /** `null` is all that may be viewed. */
  editLocales: string[] | null;
}

export function grantSchema(config: Config): z.ZodObject<{ [Name in keyof Grant]: z.ZodType<Grant[Name]> }> {
  const roles = [...config.roles.keys()];
  const notLocales = say("This must be a list of some of {list}.", { list: config.locales.join(", ") });
  const locale = z
    .string(notLocales)
    .transform((text) => findLocale(config, text))
    .pipe(z.string(notLocales));
  const locales = z
    .array(locale, notLocales)
    .transform((chosen) => config.locales.filter((code) => chosen.includes(code)))
    .nullable()
    .default(null);
  return z.object({
    role: z.enum(roles, say("This must be one of {list}.", { list: roles.join(", ") })),
    viewLocales: locales,
    editLocales: locales,
  });
}
