/** Key to ICU text. A map, since any string can be a key. */
export type Catalog = ReadonlyMap<string, string>;

/** By locale. */
export type Catalogs = ReadonlyMap<string, Catalog>;

/** Where messages come from. The store asks for them at its start and on each reload, never on a look-up. */
export interface MessageBackend {
  name: string;
  load(): Catalogs | Promise<Catalogs>;
  /** A backend without these is read-only. */
  save?(locale: string, key: string, value: string): void | Promise<unknown>;
  delete?(locale: string, key: string): void | Promise<unknown>;
}

export function setIn<Value>(
  catalogs: Map<string, Map<string, Value>>,
  locale: string,
  key: string,
  value: Value,
): void {
  catalogs.set(locale, (catalogs.get(locale) ?? new Map<string, Value>()).set(key, value));
}

export interface DatabaseBackend extends Required<MessageBackend> {
  /** The source text that an override was written for. */
  sourceOf(locale: string, key: string): string | undefined;
}
