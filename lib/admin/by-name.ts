import type { Rephrase } from "../base/errors/say";
import { listFormat } from "../base/locale/formatters";
import { localeName } from "../model/localization/display";
import { humanize } from "../model/resources/field";
import { editableFields } from "../model/resources/fields-of";
import type { Config, Wording } from "../model/types";

type Namer = (code: string) => string | undefined;

/**
 * A sentence holds codes, which a program needs. For an editor, this says them by name. The placeholder tells what a
 * value is: `{locale}`, `{field}`, `{resource}` and so on. A code that the site does not know stays as it is.
 */
export function byName(rephrase: Rephrase, config: Config, { language, label }: Wording, about?: unknown): Rephrase {
  const resourceOf = (name: unknown): Config["resources"][number] | undefined =>
    config.resources.find((resource) => resource.name === name);

  const locale: Namer = (code) => (config.locales.includes(code) ? localeName(code, language) : undefined);
  const resource: Namer = (name) => {
    const found = resourceOf(name);
    return found && label(found.label);
  };
  const role: Namer = (name) => {
    const found = config.roles.get(name);
    return found && label(found.label ?? humanize(name));
  };
  const several =
    (namer: Namer): Namer =>
    (codes) =>
      listFormat(language, {}).format(codes.split(", ").map((code) => namer(code) ?? code));

  return (sentence, values) => {
    const owner = resourceOf(values.resource) ?? resourceOf(about);
    // Where the resource is not known, a field is named only if all that have it call it the same.
    const field: Namer = (path) => {
      const fields = (owner ? [owner] : config.resources).flatMap(editableFields);
      const [only, other] = new Set(fields.filter(({ name }) => name === path.split(".")[0]).map((one) => one.label));
      return only && !other ? label(only) : undefined;
    };
    const namers = new Map(
      Object.entries({
        ...{ locale, globalLocale: locale, from: locale, locales: several(locale) },
        ...{ field, subject: field, fields: several(field), resource, role },
      }),
    );
    const named = Object.entries(values).map(([name, value]) => [name, namers.get(name)?.(value) ?? value] as const);
    return rephrase(sentence, Object.fromEntries(named));
  };
}
