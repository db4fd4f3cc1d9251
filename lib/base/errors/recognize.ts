// Two ways carry only strings: a site's own `say`, and a form's errors in the browser. There the sentence is found again
// from its English text, among those that have translations.
import type { Rephrase } from "./say";

/** Its fixed parts at the even places, and the names of its values between them. */
type Pattern = { sentence: string; parts: string[]; weight: number };

function patternsOf(sentences: Iterable<string>): Pattern[] {
  return Array.from(sentences, (sentence) => ({
    sentence,
    parts: sentence.split(/\{(\w+)\}/),
    weight: sentence.replace(/\{\w+\}|\P{L}/gu, "").length,
  }))
    .filter(({ parts, weight }) => parts.length > 1 && weight > 0)
    .sort((a, b) => b.weight - a.weight);
}

function valuesIn(text: string, parts: readonly string[]): Record<string, string> | undefined {
  const [first = "", last = ""] = [parts[0], parts.at(-1)];
  if (!text.startsWith(first) || !text.endsWith(last)) return undefined;
  const values: Record<string, string> = {};
  for (let at = 1, start = first.length; at < parts.length; at += 2) {
    const after = parts[at + 1] ?? "";
    const end = at + 2 === parts.length ? text.length - last.length : text.indexOf(after, start);
    if (end < start) return undefined;
    values[parts[at] ?? ""] = text.slice(start, end);
    start = end + after.length;
  }
  return values;
}

/** Lets `rephrase` also take a text whose values have been filled in. Of the sentences that fit, the wordiest counts. */
export function recognizing(rephrase: Rephrase, sentences: () => Iterable<string>): Rephrase {
  let patterns: Pattern[] | undefined;
  return (text, given) => {
    const direct = rephrase(text, given);
    if (direct !== undefined || Object.keys(given).length > 0) return direct;
    for (const { sentence, parts } of (patterns ??= patternsOf(sentences()))) {
      const values = valuesIn(text, parts);
      if (values) return rephrase(sentence, values);
    }
    return undefined;
  };
}
