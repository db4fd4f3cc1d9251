/** What each field type takes as its `config`. A plugin that registers a type adds it here by declaration merging. */
export interface FieldTypeConfigs {
  slug: { from?: string };
  money: { currency?: string; currencyField?: string };
}

type Typed =
  | { type?: "text" | "longText" | "richText" | "url"; config?: undefined }
  | { [Name in keyof FieldTypeConfigs]: { type: Name; config?: FieldTypeConfigs[Name] } }[keyof FieldTypeConfigs];

/** What a resource's definition can say about a field, beyond what its column does. */
export type FieldOptions<Value = never> = Typed & {
  label?: string;
  help?: string;
  /** For a column of text, or of a list of texts: the only values allowed, alone or with their labels. */
  options?: readonly string[] | Readonly<Record<string, string>>;
  /** For a number, its bounds. For a group, `max` is how many items it can have. */
  min?: number;
  max?: number;
  maxLength?: number;
  /** For a text column: `false` if each locale sets it for itself rather than translating it. */
  translated?: boolean;
  /** For a one-line text column: no two records may have the same value in one locale. */
  unique?: boolean;
  /** Keeps the field out of what the API gives to visitors. */
  private?: boolean;
  /** Says what is wrong with a value that is not empty, if anything is. */
  validate?: (value: Value) => string | undefined | Promise<string | undefined>;
  /** For a group: the options of the fields inside it. For blocks: each type's `label`, `help` and `fields`. */
  fields?: Readonly<Partial<Record<string, FieldOptions>>>;
};
