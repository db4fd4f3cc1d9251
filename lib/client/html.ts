export type Attributes = Record<string, string | number | undefined>;

/** For text, and for the value of an attribute in quotes. */
export const escapeHtml = (text: string | number | null | undefined): string =>
  String(text ?? "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** As they stand in a tag, each after a space. Those without a value are left out. */
export const attributes = (all: Attributes): string =>
  Object.entries(all)
    .map(([name, value]) => (value === undefined || !/^[\w:-]+$/.test(name) ? "" : ` ${name}="${escapeHtml(value)}"`))
    .join("");
