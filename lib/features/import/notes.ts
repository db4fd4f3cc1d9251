import { say } from "../../base/errors/say";

/** What is worth a warning about a row that is not bad. Each takes the lines that it is about. */
export const NOTES = {
  rounded: (lines: string) =>
    say("Numbers with too many decimal places were rounded as the sheet shows them, on line {lines}.", { lines }),
  restored: (lines: string) =>
    say("Cells that a spreadsheet has shortened or reformatted keep their values, on line {lines}.", { lines }),
  emptied: (lines: string) =>
    say("Cells that were emptied keep their values unless blank cells are set to clear, on line {lines}.", { lines }),
  foreign: (lines: string) =>
    say("Rows that were exported from another site are written as they are, on line {lines}.", { lines }),
  fallback: (lines: string) =>
    say(
      "The export fell back to another locale on line {lines}, and the edits there change that locale. To change only the exported one, choose it for the import.",
      { lines },
    ),
  kept: (lines: string) =>
    say("Edits that conflict with newer ones on the site were left out, on line {lines}.", { lines }),
  overwritten: (lines: string) => say("Newer edits on the site were overwritten, on line {lines}.", { lines }),
  live: (lines: string) =>
    say("This kind of content has no readiness, so visitors get the new records, on line {lines}.", { lines }),
  noCurrency: (lines: string) => say("There are prices without a currency, on line {lines}.", { lines }),
};

export type Note = keyof typeof NOTES;
