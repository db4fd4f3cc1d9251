// The fixes of one click. Each is tried on the record's rows in memory, and counts only if it makes nothing worse.
import { groupBy } from "../../../base/collections/group-by";
import { isAlmanacError } from "../../../base/errors/almanac-error";
import { changedFields } from "../../../model/inheritance/ownership";
import { allMarkets, marketOf } from "../../../model/localization/markets";
import { chainPosition } from "../../../model/publishing/live-rule";
import { canonical, pickValues, type Row, sameAddress, type Values } from "../../../schema/row";
import { isOf, momentOf, plannedAt, usualAt, usualIfLive } from "../../campaigns/part";
import { owningOnly, presentValues, remembering, steered, withValues } from "../../campaigns/steer";
import { type Edited, requireRightToEdits } from "../../campaigns/store-edits";
import { adaptedValues } from "./adapt";
import { type Kind, type Remedy, topicOf } from "./finding";
import { flawsOfRecord } from "./flaws";
import { changesOf, type Flaw, type Inspection, isPlanned } from "./sight";

/** The flaws of one finding, which differ in their locales. */
export type Flaws = readonly [Flaw, ...Flaw[]];

/** The likeliest first. */
const OFFERED: Partial<Record<Kind, Remedy[]>> = {
  check: ["adapt", "inherit"],
  "foreign-currency": ["adapt", "inherit"],
  "foreign-language": ["inherit"],
  "left-out": ["adapt"],
  "replaced-value": ["adapt", "inherit", "keep"],
  "own-translation": ["adapt"],
  "missed-field": ["adapt"],
  shadowed: ["narrow"],
  "takes-over": ["narrow"],
  "first-appears": ["narrow"],
};

type Cure = (inspection: Inspection, rows: readonly Row[], flaws: Flaws) => Row[];

const isNamed = (flaws: Flaws, row: Row): boolean => flaws.some((flaw) => sameAddress(flaw.row, row));

/** Whether a whole row has something to inherit from, were it partial. */
function hasBase({ config, now }: Inspection, rows: readonly Row[], row: Row): boolean {
  const market = marketOf(config, row.locale);
  return usualIfLive(rows, row, market, momentOf(row, market, now)) !== undefined;
}

function givingBack(inspection: Inspection, rows: readonly Row[], row: Row, fields: readonly string[]): Row {
  const kept = changesOf(inspection, rows, row).filter((name) => !fields.includes(name));
  return hasBase(inspection, rows, row) ? owningOnly(inspection, rows, row, kept) : row;
}

const CURES: Record<Remedy, Cure> = {
  adapt(inspection, rows, flaws) {
    const { config, resource, plans } = inspection;
    const [{ row: part, fields, rival }] = flaws;
    // A copy that changes nothing only needs a row in the market, for what is typed into it later.
    if (fields.length === 0) return withValues(inspection, rows, part, marketOf(config, rival?.locale), {});
    const given = new Map<string, Values>();
    for (const flaw of flaws) {
      const locale = resource.traits.locale ? flaw.locale : config.globalLocale;
      given.set(locale, adaptedValues(inspection, rows, flaw, marketOf(config, locale)));
    }
    // A row that is no longer needed goes back to inheriting, and one that is gets its values afresh.
    const cleared = rows.map((row) => {
      const names = Object.keys(given.get(row.locale ?? config.globalLocale) ?? {});
      const isHeldBy = isOf(part, row) && row.ownFields?.some((name) => names.includes(name));
      return isHeldBy ? givingBack(inspection, rows, row, names) : row;
    });
    const kept = presentValues(inspection, rows, part, plans(part).leftOut, fields);
    return steered(inspection, cleared, part, { given, kept });
  },

  inherit(inspection, rows, flaws) {
    const { config, resource, now } = inspection;
    const [{ fields }] = flaws;
    const after = rows.map((row) => (isNamed(flaws, row) ? givingBack(inspection, rows, row, fields) : row));
    // It promises the usual value, and is no cure where the version's row in a fallback would show instead.
    const isUsual = ({ row, locale }: Flaw): boolean => {
      const market = marketOf(config, locale);
      const at = momentOf(row, market, now);
      const usual = pickValues(usualAt(after, row, market, at) ?? {}, fields);
      return changedFields(resource, plannedAt(after, row, market, at) ?? {}, usual).length === 0;
    };
    return flaws.every(isUsual) ? after : [...rows];
  },

  narrow(inspection, rows, [{ kind, row: own, rival }]) {
    const part = kind === "shadowed" && rival ? rival : own;
    const members = rows.filter((row) => isOf(part, row));
    return rows.map((row) => {
      if (row.ownFields || !members.includes(row) || !isPlanned(row, inspection.now) || !hasBase(inspection, rows, row))
        return row;
      // It goes on keeping out what its version changes in the markets that it falls back on.
      const { chain } = marketOf(inspection.config, row.locale);
      const reaching = members.filter((member) => chainPosition(member, chain) >= 0);
      return owningOnly(
        inspection,
        rows,
        row,
        reaching.flatMap((member) => changesOf(inspection, rows, member)),
      );
    });
  },

  keep: (inspection, rows, flaws) =>
    rows.map((row) => (isNamed(flaws, row) ? remembering(inspection, rows, row, flaws[0].fields) : row)),
};

/** All that is wrong with a record in the smallest pieces, in any market and on the page of any of its events. */
async function faultsOf(inspection: Inspection, rows: readonly Row[]): Promise<Set<string>> {
  const markets = allMarkets(inspection.config);
  const events = [...groupBy(rows, ({ eventId }) => eventId)].flatMap(([id, [row]]) => (id ? { ...row, id } : []));
  const faults = new Set<string>();
  for (const event of [undefined, ...events]) {
    for (const flaw of await flawsOfRecord(inspection, rows, markets, event)) {
      const { kind, row, rival, fields, related, message } = flaw;
      // A new row is as ready as the rest of its version, and overlaps with other events as the rest does.
      const isOverlap = ["taken-over", "takes-over"].includes(topicOf(kind)) && flaw.severity !== "error";
      const locale = kind === "not-ready" || isOverlap ? "" : flaw.locale;
      const other = topicOf(kind) === "missed-field" ? "" : rival?.version;
      for (const field of fields.length > 0 ? fields : [""])
        faults.add(canonical([event?.id, topicOf(kind), row.version, other, locale, field, related, message]));
    }
  }
  return faults;
}

/** The record's rows after a remedy, if the actor may store them, and they have fewer faults and no new one. */
export async function cured(
  inspection: Inspection,
  record: Edited,
  flaws: Flaws,
  remedy: Remedy,
): Promise<readonly Row[] | undefined> {
  if (!OFFERED[flaws[0].kind]?.includes(remedy)) return undefined;
  let after: Row[];
  try {
    after = CURES[remedy](inspection, record.after, flaws);
    requireRightToEdits(inspection.context, inspection.resource, { ...record, after });
  } catch (error) {
    if (isAlmanacError(error)) return undefined;
    throw error;
  }
  const [old, fresh] = [await faultsOf(inspection, record.after), await faultsOf(inspection, after)];
  return fresh.size < old.size && [...fresh].every((fault) => old.has(fault)) ? after : undefined;
}

export async function remediesFor(inspection: Inspection, record: Edited, flaws: Flaws): Promise<Remedy[]> {
  const remedies: Remedy[] = [];
  for (const remedy of OFFERED[flaws[0].kind] ?? [])
    if (await cured(inspection, record, flaws, remedy)) remedies.push(remedy);
  return remedies;
}
