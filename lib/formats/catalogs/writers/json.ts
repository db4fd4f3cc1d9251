import { withIcuEscape } from "../export-marks";
import { findLookalike } from "../foreign/by-texts";
import { isArb } from "../formats/arb";
import { detectDialect } from "../trees/detect-dialect";
import { type CatalogExport, textsIn } from "./export";
import { flatJson } from "./flat-json";

export function writeJson(catalog: CatalogExport, locale: string): string {
  const texts = textsIn(catalog, locale);
  if (catalog.revision !== undefined) {
    const keys = new Set(texts.map(([key]) => key));
    let name = "$revision";
    while (keys.has(name)) name = `$${name}`;
    return flatJson([[name, catalog.revision], ...texts]);
  }
  const tree = { name: "", children: texts.map(([name, text]) => ({ name, text })) };
  const isPlain = detectDialect([tree], "json", false).dialect === "icu" && !isArb(tree) && !findLookalike([tree]);
  return isPlain ? flatJson(texts) : withIcuEscape(flatJson(texts));
}
