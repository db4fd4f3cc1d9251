import { placeholdersOf } from "../../../formats/messages/check-message";
import { formatText } from "../../../formats/messages/format/format-icu";
import type { Box } from "./message-form";
import { sampleNumbers } from "./plural-samples";

const SAMPLE_DATE = new Date("2030-03-21T09:30:00Z");

/** The numbers that lead to one step of a box's path; none for a choice that is not by number. */
export function samplesOf(locale: string, { choice, option }: Box["path"][number]): number[] {
  const forms = choice.options.map(([name]) => name);
  return choice.type === "select" ? [] : sampleNumbers(locale, choice.type, option, forms);
}

/** A message rendered with made-up arguments that lead to one of its boxes. `undefined` if it cannot be rendered. */
export function previewOf(text: string, locale: string, path: Box["path"] = []): string | undefined {
  const samples = placeholdersOf(text)
    // An argument that is shown as it is may be counted on elsewhere in the message.
    .sort((a, b) => Number(a.use !== "text") - Number(b.use !== "text"))
    .map(({ name, use }) => [
      name,
      { text: `‹${name}›`, number: 1234, date: SAMPLE_DATE, tag: (chunks: string[]) => chunks.join("") || `‹${name}›` }[
        use
      ],
    ]);
  const chosen = path.map((step) => [step.choice.argument, samplesOf(locale, step)[0] ?? step.option]);
  try {
    return formatText(text, Object.fromEntries([...samples, ...chosen]), { locale, timeZone: "UTC" });
  } catch {
    return undefined;
  }
}
