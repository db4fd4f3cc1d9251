import { readCatalog } from "../../lib/formats/catalogs/read-catalog";
import { formatText } from "../../lib/formats/messages/format/format-icu";

export async function read(path, content, options?) {
  const file = await readCatalog({ path, bytes: Buffer.from(content) }, options);
  const texts = Object.fromEntries(file.entries.map(({ key, text }) => [key, text]));
  return {
    ...file,
    texts,
    notes: file.notes.map((note) => ({ ...note, message: String(note.message) })),
    locales: [...new Set(file.entries.map(({ locale }) => locale))],
    notesOn: (key) =>
      file.notes
        .filter((note) => note.key === key)
        .map(({ message }) => message)
        .join("\n"),
    render: (key, values?) => formatText(texts[key], values, { locale: file.entries[0].locale }),
  };
}

export const readJson = (path, tree, options?) => read(path, JSON.stringify(tree, null, 1), options);

export const poFile = (body, headers = "") => `msgid ""\nmsgstr "${headers}"\n\n${body}\n`;

export const SEEDED = { seed: 20_260_412 };
