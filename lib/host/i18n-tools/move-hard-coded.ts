import { findHardCoded } from "../../formats/extraction/hard-coded";
import { type KeyFor, rewriteFile } from "../../formats/extraction/rewrite";
import type { Sources } from "../../formats/extraction/source-files";
import { scopeOf } from "../../formats/messages/scopes";
import type { CatalogFolder } from "./catalog-folder";
import type { Log } from "./edit-catalogs";

/** Lists the text that stands in JSX. With `rewrite`, it moves what it can into the catalog, and gives the new code. */
export function moveHardCoded(
  folder: CatalogFolder,
  { files, checker }: Sources,
  rewrite: boolean,
  log: Log,
): Map<string, string> {
  const keyFor: KeyFor = (proposed, text) => {
    let key = proposed;
    for (let number = 2; (folder.sourceOf(key)?.text ?? text) !== text; number++) key = `${proposed}${number}`;
    folder.set(folder.sourceLocaleOf(key), key, text);
    return key;
  };
  const contents = new Map<string, string>();
  for (const file of files.filter(({ fileName }) => fileName.endsWith("x"))) {
    const texts = findHardCoded(file);
    const { code, done } = rewriteFile(checker, file, rewrite ? texts : [], keyFor);
    if (done.length > 0) contents.set(file.fileName, code);
    for (const found of texts) {
      const key = done.find((moved) => moved.found === found)?.key;
      const advice = found.isFragment
        ? " It is part of a sentence with markup or logic: use t.rich."
        : rewrite
          ? " It is outside a component."
          : "";
      log({ ...found, key }, key ? "Rewritten." : `Hard-coded: ${JSON.stringify(found.text)}.${advice}`);
    }
    const scopes = [...new Set(done.map(({ key }) => scopeOf(key)))].filter((scope) => scope !== "admin");
    if (scopes.length > 0 && /^["']use client/m.test(file.text))
      log(
        { file: file.fileName },
        `This is a client component: name ${scopes.join(", ")} in a ClientMessages above it.`,
      );
  }
  return contents;
}
