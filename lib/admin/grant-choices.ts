import type { Config } from "../config/config";
import { localeName } from "../localization/display";
import { humanize } from "../resources/field";
import { ADMIN_LOCALE } from "./site-view";

/** What a user or a token can be given. */
export interface GrantChoices {
  roles: { name: string; label: string; editsGlobalLocale: boolean }[];
  locales: { code: string; name: string }[];
}

export function grantChoices({ roles, locales }: Config): GrantChoices {
  return {
    roles: [...roles].map(([name, { label = humanize(name), editsGlobalLocale = true }]) => ({
      name,
      label,
      editsGlobalLocale,
    })),
    locales: locales.map((code) => ({ code, name: localeName(code, ADMIN_LOCALE) })),
  };
}
