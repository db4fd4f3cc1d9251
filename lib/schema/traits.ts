import { bigint, boolean, integer, jsonb, text } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";
import type { MarketWindows, OwnItems, Values } from "./row";
import { events } from "./system-tables";

export type TraitName = "visible" | "schedule" | "version" | "locale";

export interface LocaleTrait<Field extends string = string> {
  name: "locale";
  sync: readonly Field[];
  createInAnyLocale: boolean;
}

export type Trait<Field extends string = string> =
  { name: "visible" } | { name: "schedule" } | { name: "version" } | LocaleTrait<Field>;

/** Rows stay hidden until they are marked ready. */
export const visible = (): { name: "visible" } => ({ name: "visible" });

/** Rows are served only inside a window: their own, or an event's. */
export const schedule = (): { name: "schedule" } => ({ name: "schedule" });

/** A record has named, parallel copies, of which one is live at a time. */
export const version = (): { name: "version" } => ({ name: "version" });

/** A record has a row for each locale that it is localized in, and falls back elsewhere. */
export function locale<const Field extends string = never>(
  options: {
    /** Fields that hold one value in all locales of a version. */
    sync?: readonly Field[];
    /** Allows a record to begin outside the global locale. */
    createInAnyLocale?: boolean;
  } = {},
): LocaleTrait<NoInfer<Field>> {
  return { name: "locale", sync: options.sync ?? [], createInAnyLocale: options.createInAnyLocale ?? false };
}

/** Every content table has these. `id` names the record; `rowId` names a row through renames and the trash. */
export const baseColumns = (sequences?: { rowId: string; id: string }) => ({
  rowId: bigint({ mode: "number" })
    .primaryKey()
    .generatedAlwaysAsIdentity(sequences && { name: sequences.rowId }),
  id: integer().generatedByDefaultAsIdentity(sequences && { name: sequences.id }),
  revision: integer().notNull().default(1),
  createdAt: instantColumn().notNull().defaultNow(),
  updatedAt: instantColumn().notNull().defaultNow(),
  deletedAt: instantColumn(),
});

export const traitColumns = {
  visible: () => ({ publishReady: boolean().notNull().default(false) }),
  schedule: () => ({
    scheduledStartAt: instantColumn(),
    scheduledEndAt: instantColumn(),
    eventId: integer().references(() => events.id),
    marketWindows: jsonb().$type<MarketWindows>(),
  }),
  version: () => ({ version: text().notNull(), versionOrder: integer().notNull().default(1) }),
  locale: () => ({ locale: text().notNull(), withheld: boolean().notNull().default(false) }),
} satisfies Record<TraitName, unknown>;

/** A record that can have several rows can have partial ones. All three are empty in a whole row. */
export const inheritanceColumns = () => ({
  ownFields: text().array(),
  ownItems: jsonb().$type<OwnItems>(),
  replacedValues: jsonb().$type<Values>(),
});

export const canInherit = (traits: readonly TraitName[]): boolean =>
  traits.includes("version") || traits.includes("locale");

export type BaseColumns = ReturnType<typeof baseColumns>;

type ColumnsIf<Name extends TraitName, Present> = Name extends Present
  ? ReturnType<(typeof traitColumns)[Name]>
  : unknown;

export type TraitColumns<Present extends TraitName> = ColumnsIf<"visible", Present> &
  ColumnsIf<"schedule", Present> &
  ColumnsIf<"version", Present> &
  ColumnsIf<"locale", Present> &
  ([Present & ("version" | "locale")] extends [never] ? unknown : ReturnType<typeof inheritanceColumns>);

export type SystemColumnName = keyof (BaseColumns & TraitColumns<TraitName>);

/** The other three are no columns, but rows carry them. */
export type ReservedName = SystemColumnName | "status" | "inheritedFrom" | "fieldLocales";

export const RESERVED_NAMES: ReadonlySet<string> = new Set([
  ...[baseColumns, inheritanceColumns, ...Object.values(traitColumns)].flatMap((columns) => Object.keys(columns())),
  ...["status", "inheritedFrom", "fieldLocales"],
]);
