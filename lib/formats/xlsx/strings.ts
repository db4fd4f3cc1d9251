import type { XmlReader } from "./archive";
import type { Workbook } from "./workbook";

/** Gathers the text of a string or a cell, without the phonetic guides that Japanese Excel adds. */
export function textGatherer(): Required<XmlReader> & { take: () => string | undefined } {
  let gathered: string | undefined;
  let [isInText, isInGuide] = [false, false];
  const enter = (tag: string, isOpen: boolean): void => {
    if (tag === "rPh") isInGuide = isOpen;
    isInText = isOpen && !isInGuide && (tag === "t" || tag === "v");
    if (isInText) gathered ??= "";
  };
  return {
    open: (tag) => enter(tag, true),
    close: (tag) => enter(tag, false),
    text: (text) => void (isInText && (gathered += text)),
    take() {
      const text = gathered;
      gathered = undefined;
      return text;
    },
  };
}

/** The list of texts that cells refer to by number, a piece at a time and with their escapes. */
export async function* sharedStrings({ archive, stringsPath }: Workbook): AsyncGenerator<string[]> {
  const waiting: string[] = [];
  const gatherer = textGatherer();
  function close(tag: string): void {
    gatherer.close(tag);
    if (tag === "si") waiting.push(gatherer.take() ?? "");
  }
  const parsing = stringsPath && archive.pieces(stringsPath, { ...gatherer, close });
  while (parsing && !(await parsing.next()).done) yield waiting.splice(0);
}
