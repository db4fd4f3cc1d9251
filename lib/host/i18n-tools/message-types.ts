import { type NestedMessages, nestMessages, textOfNode } from "../../formats/messages/format/nest";
import { isAdminKey } from "../../formats/messages/scopes";
import type { CatalogFolder } from "./catalog-folder";

export const typesFile = ({ path }: CatalogFolder): string => `${path}/messages.d.ts`;

function print(node: NestedMessages | string, margin: string): string {
  if (typeof node === "string") return JSON.stringify(node);
  const members = Object.entries(node).map(
    ([name, inner]) => `${margin}  ${JSON.stringify(name)}: ${print(inner, `${margin}  `)};\n`,
  );
  const own = textOfNode(node);
  return `${own === undefined ? "" : `${JSON.stringify(own)} & `}{\n${members.join("")}${margin}}`;
}

/** next-intl derives its keys and their arguments from the source texts, once they are literal types. */
export async function messageTypes(folder: CatalogFolder): Promise<string> {
  const sources = [...(await folder.toStore()).catalog(folder.config.globalLocale)].filter(([key]) => !isAdminKey(key));
  const messages = print(nestMessages(sources.sort(([a], [b]) => (a < b ? -1 : 1))), "    ");
  return `// Written by "almanac i18n types".\nimport "next-intl";\n\ndeclare module "next-intl" {\n  interface AppConfig {\n    Messages: ${messages};\n  }\n}\n`;
}
