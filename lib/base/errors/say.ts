type Values = Readonly<Record<string, Said | number | undefined>>;

/** Text for a user. A sentence without values is its own key, so it stays a string. */
export type Said = string | Sentence;

/** The same as JSON, for what is put into words later. */
export type StoredSaid = string | { sentence: string; values: { [name: string]: StoredSaid | number } };

/** Renders a sentence's translation, or gives `undefined` if it has none. */
export type Rephrase = (sentence: string, values: Record<string, string>) => string | undefined;

function fill(pattern: string, values: Values): string {
  return pattern.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    name in values ? String(values[name]) : placeholder,
  );
}

/** A sentence with its values, which reads as English until it is said again in the reader's language. */
export class Sentence {
  // Private, because Zod copies the properties of what it is given as a message.
  readonly #pattern: string;
  readonly #values: Values;

  constructor(pattern: string, values: Values) {
    this.#pattern = pattern;
    this.#values = values;
  }

  /** Lets a sentence stand where Zod takes a message. Zod keeps only strings, so the issue is given the sentence too. */
  readonly error = (issue: object): string => String(Object.assign(issue, { said: this }).said);

  rephrased(rephrase: Rephrase): string {
    const values = Object.fromEntries(
      Object.entries(this.#values).map(([name, value]) => [
        name,
        typeof value === "number" || value === undefined ? String(value) : sayAgain(value, rephrase),
      ]),
    );
    return rephrase(this.#pattern, values) ?? fill(this.#pattern, values);
  }

  stored(): StoredSaid {
    const values = Object.entries(this.#values).map(([name, value]) => [
      name,
      typeof value === "number" ? value : storeSaid(value ?? ""),
    ]);
    return { sentence: this.#pattern, values: Object.fromEntries(values) };
  }

  toString(): string {
    return fill(this.#pattern, this.#values);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A sentence for a user, with `{name}` placeholders. Its key in the message store is `errors.` and the sentence. */
export function say(sentence: string): string;
export function say(sentence: string, values: Values): Sentence;
export function say(sentence: string, values?: Values): Said {
  return values ? new Sentence(sentence, values) : sentence;
}

/** The same in another language, together with any sentence inside it. What is not known stays as it is. */
export function sayAgain(said: Said, rephrase: Rephrase): string {
  return typeof said === "string" ? (rephrase(said, {}) ?? said) : said.rephrased(rephrase);
}

export const storeSaid = (said: Said): StoredSaid => (typeof said === "string" ? said : said.stored());

/** `say` for a site's own code, which gets a string. Its sentence is recognized when it is translated. */
export const sayPlainly = (sentence: string, values?: Record<string, string | number | undefined>): string =>
  fill(sentence, values ?? {});
