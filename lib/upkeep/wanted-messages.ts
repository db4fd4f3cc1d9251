import { quoteIcu } from "../catalogs/icu/to-icu";
import type { Config } from "../config/config";
import { findUsages, type Usage } from "../extraction/find-usages";
import type { Sources } from "../extraction/source-files";
import { isAdminKey } from "../messages/scopes";
import { humanize } from "../resources/field";

function labelsOf({ resources, roles }: Config): string[] {
  const fields = resources.flatMap(({ fields, publishingFields }) => [...fields, ...publishingFields]);
  return [
    ...resources.flatMap(({ label, singularLabel }) => [label, singularLabel]),
    ...fields.flatMap(({ label, help }) => (help ? [label, help] : label)),
    ...[...roles].map(([name, { label = humanize(name) }]) => label),
  ];
}

/** What the code and the configuration ask for. A computed key counts only if its beginning says something. */
export function wantedMessages(config: Config, sources: Sources): Usage[] {
  const place = { file: "almanac.config.ts", line: 1, isPrefix: false, isOptional: false, argumentNames: [] };
  return [
    ...findUsages(sources).filter(({ key, isPrefix }) => !isPrefix || (key && !isAdminKey(key))),
    ...[...new Set(labelsOf(config))].map((label) => ({
      ...place,
      key: `labels.${label}`,
      defaultText: quoteIcu(label),
    })),
  ];
}
