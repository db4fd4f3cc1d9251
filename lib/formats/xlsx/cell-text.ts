/** `_x0004_`, as spreadsheets write the characters that XML cannot hold or would change. */
export const escapeForXml = (text: string): string =>
  text.replace(/[\0-\x08\x0B-\x1F\x7F-\x9F\p{Cs}\uFFFD]|\p{Noncharacter_Code_Point}|_(?=x[\da-f]{4})/giu, (found) =>
    found
      .split("")
      .map((unit) => `_x${unit.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`)
      .join(""),
  );

export const unescapeFromXml = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));

export const LONGEST_EXCEL_CELL = 32_767;
