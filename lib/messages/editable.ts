import type { Engine } from "../config/engine";
import { resolvedCatalog, sourceCatalog } from "./catalog";

export interface EditableMessage {
  key: string;
  /** The ICU text that the locale gets now. */
  value: string;
  /** The global locale's text in the files, which says what placeholders there are. */
  source: string;
}

/** The site's messages in a fixed order: a marker on the page is a position in this list. */
export async function editableMessages(engine: Engine, locale: string): Promise<EditableMessage[]> {
  const sources = sourceCatalog(engine);
  const catalog = await resolvedCatalog(engine, locale);
  return [...sources].map(([key, source]) => ({ key, source, value: catalog.get(key) ?? source }));
}
