import { wordingOf } from "../model/access/wording";
import { briefLocaleName, localeName } from "../model/localization/display";
import { humanize } from "../model/resources/field";
import type { Context } from "../model/types";

/** What a user or a token can be given. */
export interface GrantChoices {
  roles: { name: string; label: string; editsGlobalLocale: boolean }[];
  locales: { code: string; name: string; briefName: string }[];
  singleSignOnOnly: boolean;
}

export function grantChoices(context: Context): GrantChoices {
  const { roles, locales, signIn } = context.config;
  const wording = wordingOf(context);
  return {
    singleSignOnOnly: signIn.singleSignOnOnly,
    roles: [...roles].map(([name, { label = humanize(name), editsGlobalLocale = true }]) => ({
      name,
      label: wording.label(label),
      editsGlobalLocale,
    })),
    locales: locales.map((code) => ({
      code,
      name: localeName(code, wording.language),
      briefName: briefLocaleName(code, wording.language, locales),
    })),
  };
}
