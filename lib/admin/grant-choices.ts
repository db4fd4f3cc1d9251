import type { Context } from "../config/types";
import { localeName } from "../localization/display";
import { humanize } from "../resources/field";
import { wordingOf } from "./wording";

/** What a user or a token can be given. */
export interface GrantChoices {
  roles: { name: string; label: string; editsGlobalLocale: boolean }[];
  locales: { code: string; name: string }[];
}

export function grantChoices(context: Context): GrantChoices {
  const { roles, locales } = context.config;
  const wording = wordingOf(context);
  return {
    roles: [...roles].map(([name, { label = humanize(name), editsGlobalLocale = true }]) => ({
      name,
      label: wording.label(label),
      editsGlobalLocale,
    })),
    locales: locales.map((code) => ({ code, name: localeName(code, wording.language) })),
  };
}
