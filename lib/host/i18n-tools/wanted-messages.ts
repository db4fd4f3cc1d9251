import { siteView } from "../../admin/describe-site";
import { quoteIcu } from "../../formats/catalogs/icu/to-icu";
import { findUsages, type Usage } from "../../formats/extraction/find-usages";
import type { Sources } from "../../formats/extraction/source-files";
import { isAdminKey } from "../../formats/messages/scopes";
import type { Config, Context } from "../../model/types";

/** Whatever the admin would translate, for an admin of each role. */
function labelsOf(config: Config): string[] {
  const labels: string[] = [];
  const wording = { language: config.globalLocale, label: (text: string): string => (labels.push(text), text) };
  for (const role of config.roles.keys()) siteView({ config, wording, actor: { id: "", name: "", role } } as Context);
  return labels;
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
