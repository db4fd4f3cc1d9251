export interface TranslationRequest {
  /** Locales of the site, such as `en-US`. */
  from: string;
  to: string;
  /**
   * Whole sentences, as XML content. `<g1>…</g1>` encloses words and `<x2/>` stands alone. A translation must have each
   * of its text's codes once, wherever its language needs them.
   */
  texts: readonly string[];
  /** The glossary's terms that occur in them. A name that stays as it is has itself as its target. */
  terms: readonly { source: string; target: string }[];
  signal: AbortSignal;
}

/** It only asks its provider. Almanac makes the batches, waits and tries again, and checks every answer. */
export interface TranslationEngine {
  name: string;
  /** The most that one request is given. A single text that is longer goes alone. */
  limits: { texts: number; characters: number };
  /** Gives the translations in the order of the texts, with `undefined` for one that is missing, or throws an `EngineError`. */
  translate(request: TranslationRequest): Promise<readonly (string | undefined)[]>;
}

/** The providers that the environment names. */
export interface EngineSettings {
  chat?: { url: string; key?: string | undefined; model: string } | undefined;
  deepl?: { key: string; url?: string | undefined } | undefined;
}
