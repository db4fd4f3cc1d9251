import type { SQL } from "drizzle-orm";
import type { Context } from "../access/context";
import type { ActionOptions } from "../actions/action";
import type { ComputedOptions } from "../fields/computed";
import type { FieldOptions } from "../fields/field-options";
import type { Action } from "../history/record-revisions";
import type { Row } from "../schema/row";
import type { RecordSource } from "./record-source";

/** The whole list, or a change to what it is so far. */
export type NameList<Name> = readonly Name[] | { add?: readonly Name[]; before?: Name; remove?: readonly Name[] };

export interface Section<Name = string> {
  title: string;
  help?: string;
  fields: readonly Name[];
}

export interface Scope {
  label?: string;
  where: SQL | ((context: Context) => SQL | undefined);
}

export const VIEWS = ["index", "show", "new", "edit"] as const;

export type ViewName = (typeof VIEWS)[number];

type Awaitable<Value> = Value | Promise<Value>;

/** Each runs inside the write's transaction, which it undoes by throwing. */
export interface WriteHooks<Item = Row> {
  /** Gives further values to store. It runs when a draft is saved, and again when that is published. */
  beforeSave?(write: {
    context: Context;
    values: Partial<Item>;
    before: Partial<Item> | undefined;
  }): Awaitable<Partial<Item> | void>;
  /** Hears of every stored change, also of a move to the trash. */
  afterWrite?(write: { context: Context; action: Action; rows: readonly Item[] }): Awaitable<void>;
}

/** Gives what is wrong with a row as it would be, by field. */
export type Validator<Item = Row, Name extends string = string> = (
  row: Partial<Item>,
  context: Context,
) => Awaitable<{ [Field in Name]?: string | false } | void>;

export interface ResourceOptions<Item = Row, Name extends string = string, Computed extends string = string> {
  /** The name in URLs and commands. The default is the table's. */
  name?: string;
  label?: string;
  singularLabel?: string;
  /** The field that names a record. The default is the first text field, else the id. */
  titleField?: Name;
  /** The text fields that a search looks in. The default is the title field. */
  search?: NameList<Name>;
  /** It has one record, as a site's settings do. */
  single?: boolean;
  fields?: {
    [Field in Name]?: FieldOptions<
      Field extends keyof Item ? (string extends Field ? never : NonNullable<Item[Field]>) : never
    >;
  };
  computed?: Record<Computed, ComputedOptions<Item, Name>>;
  validate?: Validator<Item, Name>;
  hooks?: WriteHooks<Item>;
  /** `false` takes away one that was configured earlier. */
  actions?: Record<string, ActionOptions<Item> | false>;
  source?: RecordSource;
  admin?: { [View in ViewName]?: NameList<Name | NoInfer<Computed>> } & {
    sections?: readonly Section<Name | NoInfer<Computed>>[];
    /** What the admin's search looks in, where that differs from the public one. */
    search?: NameList<Name>;
    /** The default is every field that can be filtered by. */
    filters?: NameList<Name>;
    scopes?: Record<string, Scope | false>;
    /** The default is the title. */
    sort?: Name | `-${Name}` | "updatedAt" | "-updatedAt";
    /** The heading in the sidebar. */
    group?: string;
    /** What a line of the list leads to. */
    opens?: "edit" | "show";
  };
  /** Where a record is on the site. `slug` is its slug field's value in that locale, if it has one. */
  sitePath?: (record: { id: number; locale: string; slug: string }) => string;
}
