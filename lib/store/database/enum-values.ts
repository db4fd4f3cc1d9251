// A transaction cannot use a value that it has added to an enum, and migrations run in one. So a value is made together
// with its enum where the same run makes that, and otherwise is committed ahead of the run if the run needs it.
import { sql } from "drizzle-orm";
import { errorCode } from "../../base/errors/error-code";
import type { Database } from "./database";
import type { Migration } from "./migration-history";

const UNSAFE_NEW_VALUE = "55P04";

const WORD = String.raw`(?:"(?:[^"]|"")+"|\w+)`;
const TEXT = String.raw`'(?:[^']|'')*'`;
const ACTIONS = [
  String.raw`as\s+enum\s*\((?<values>(?:${TEXT}|[\s,])*)\)`,
  String.raw`add\s+value\s+(?:if\s+not\s+exists\s+)?(?<added>${TEXT})(?:\s+(?<side>before|after)\s+(?<neighbour>${TEXT}))?`,
  String.raw`rename\s+to\s+(?<newName>${WORD})`,
  String.raw`set\s+schema\s+(?<newSchema>${WORD})`,
  String.raw`rename\s+value\b`,
];
const STATEMENT = new RegExp(
  String.raw`(?<=^|;)[ \t]*(?<head>(?:create|alter)\s+type\s+(?<type>(?:(?<schema>${WORD})\.)?(?<name>${WORD}))\s+)(?:${ACTIONS.join("|")})`,
  "gim",
);

type Parts = Partial<Record<string, string>>;

/** One that the run makes has its `values`. One that was there before has the name that it had then. */
type Enum = { values?: string[]; formerName?: string };

const unquoted = (word = "public"): string => (word.startsWith('"') ? word.slice(1, -1) : word.toLowerCase());
const keyOf = (schema?: string, name?: string): string => `${unquoted(schema)}.${unquoted(name)}`;
const addition = ({ added, side, neighbour }: Parts): string =>
  `add value if not exists ${added}${side ? ` ${side} ${neighbour}` : ""}`;

function insertValue(values: string[], { added = "", side, neighbour = "" }: Parts): void {
  const at = side ? values.indexOf(neighbour) : values.length;
  if (at >= 0 && !values.includes(added)) values.splice(side?.toLowerCase() === "after" ? at + 1 : at, 0, added);
}

/** Follows each enum through a run. Gives the values of those that it makes, in order, and the additions to the others. */
function traceEnums(run: readonly Migration[]): { made: string[][]; additions: string[] } {
  const [enums, made, additions] = [new Map<string, Enum>(), [] as string[][], [] as string[]];
  for (const { groups } of run.flatMap(({ sql: texts }) => texts.flatMap((text) => [...text.matchAll(STATEMENT)]))) {
    const parts: Parts = groups ?? {};
    const { schema, name, newSchema, newName } = parts;
    const key = keyOf(schema, name);
    const known = enums.get(key) ?? { formerName: parts.type };
    if (parts.values !== undefined) {
      const values = [...(parts.values.match(new RegExp(TEXT, "g")) ?? [])];
      made.push(values);
      enums.set(key, { values });
    } else if (parts.added) {
      if (known.values) insertValue(known.values, parts);
      if (known.formerName) additions.push(`alter type ${known.formerName} ${addition(parts)}`);
    } else {
      // What follows a renamed value may depend on that, and stays where it is.
      enums.set(key, {});
      if (newSchema ?? newName) enums.set(keyOf(newSchema ?? schema, newName ?? name), known);
    }
  }
  return { made, additions };
}

/** The run, with each enum that it makes made whole, and with additions that do no harm if they have been made. */
export function withWholeEnums(run: readonly Migration[]): Migration[] {
  const { made } = traceEnums(run);
  const rewrite = (whole: string, ...rest: unknown[]): string => {
    const parts = rest.at(-1) as Parts;
    if (parts.values !== undefined) return `${parts.head}as enum (${made.shift()?.join(", ")})`;
    return parts.added ? `${parts.head}${addition(parts)}` : whole;
  };
  return run.map((migration) => ({ ...migration, sql: migration.sql.map((text) => text.replace(STATEMENT, rewrite)) }));
}

/** Runs a transaction that applies the pending migrations, and again after their new enum values if it has used one. */
export async function withNewEnumValues<Result>(
  session: Database,
  pending: readonly Migration[],
  transaction: (tx: Database) => Promise<Result>,
): Promise<Result> {
  try {
    return await session.transaction(transaction);
  } catch (error) {
    if (errorCode(error) !== UNSAFE_NEW_VALUE) throw error;
  }
  await session.transaction(async (tx) => {
    for (const statement of traceEnums(pending).additions) await tx.execute(sql.raw(statement));
  });
  return session.transaction(transaction);
}
