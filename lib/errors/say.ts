// Errors are plain English strings wherever they travel: in an Error, through Zod, inside one another. `say` remembers
// what each was made from, so that it can be said again in the reader's language at the edge.

type Values = Record<string, string | number | undefined>;

interface Said {
  sentence: string;
  values: Values;
}

const MAX_REMEMBERED = 5000;
/** Next loads this module once for each bundle, and an error may be made in one and shown by another. */
const said = ((globalThis as { almanacSaid?: Map<string, Said> }).almanacSaid ??= new Map<string, Said>());

function fill(sentence: string, values: Values): string {
  return sentence.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    name in values ? String(values[name]) : placeholder,
  );
}

/** A sentence for a user, with `{name}` placeholders. Its key in the message store is `errors.` and the sentence. */
export function say(sentence: string, values?: Values): string {
  if (!values) return sentence;
  const text = fill(sentence, values);
  said.delete(text);
  said.set(text, { sentence, values });
  if (said.size > MAX_REMEMBERED) said.delete(said.keys().next().value ?? "");
  return text;
}

/** Renders a sentence's translation, or gives `undefined` if it has none. */
export type Rephrase = (sentence: string, values: Record<string, string>) => string | undefined;

/** The same in another language, together with any sentence inside it. What is not known stays as it is. */
export function sayAgain(text: string, rephrase: Rephrase): string {
  const { sentence, values } = said.get(text) ?? { sentence: text, values: {} };
  const inner = Object.entries(values).map(
    ([name, value]) => [name, value === text ? text : sayAgain(String(value), rephrase)] as const,
  );
  return rephrase(sentence, Object.fromEntries(inner)) ?? fill(sentence, Object.fromEntries(inner));
}
