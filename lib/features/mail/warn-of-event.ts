import { and, eq } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import { type Said, say } from "../../base/errors/say";
import { ADMIN_PATH } from "../../base/network/mount-paths";
import { can } from "../../model/access/context";
import { canEditLocale, viewableLocales } from "../../model/access/locale-rights";
import { localeName } from "../../model/localization/display";
import { marketOf } from "../../model/localization/markets";
import { startOf } from "../../model/publishing/live-rule";
import type { Context, Engine } from "../../model/types";
import { users } from "../../schema/access-tables";
import { eventWarnings } from "../../schema/mail-tables";
import { events } from "../../schema/system-tables";
import { endIfAbandoned, lockForTransaction } from "../../store/database/locks";
import type { Event } from "../events/event";
import { countEventRows } from "../events/event-rows";
import { countEventTexts } from "../messages/events/follow-event";
import { examine, type Found } from "../planning/preflight/preflight";
import { mailLanguage } from "./language";
import { type Letter, notify, wantsMail } from "./notify";
import { latestRevision, startingEvents } from "./starting-events";

const LISTED = 8;
const MIN_REST_MS = 10_000;
/** A large event rests longer, so that watching it takes a small part of a server's time. */
const REST_PER_WORK = 100;

interface Trouble {
  findings: Found["finding"][];
  unreadyTexts: number;
}

/** What the actor may see of an event's findings, if they may publish in it and in a market that these concern. */
async function troubleFor(context: Context, event: Event): Promise<Trouble | undefined> {
  const [texts] = can(context, "edit-messages") ? await countEventTexts(context, [event.id]) : [];
  const parts = await countEventRows(context, [event.id]);
  if (!texts && !parts.some(({ resource: name }) => can(context, "publish", { name }))) return undefined;
  const findings = (await examine(context, event))
    .map(({ finding }) => finding)
    .filter(({ severity }) => severity !== "note");
  const unreadyTexts = texts?.notReady ?? 0;
  const isTheirs = findings.some(({ locales }) => locales.some((locale) => canEditLocale(context, locale)));
  return isTheirs || unreadyTexts > 0 ? { findings, unreadyTexts } : undefined;
}

/** On the markets' own clocks it is the same time everywhere, so no zone is named. */
function startLine({ config }: Engine, { name: event, localTime, scheduledStartAt }: Event, language: string): Said {
  const when = new Intl.DateTimeFormat(language, {
    ...{
      weekday: "long",
      day: "numeric",
      month: "long",
      hour: "numeric",
      minute: "2-digit",
      calendar: "gregory",
      numberingSystem: "latn",
    },
    ...{ timeZone: config.timeZone, timeZoneName: localTime ? undefined : "short" },
  }).format(scheduledStartAt ?? undefined);
  return localTime
    ? say("“{event}” starts on {when}, by each market’s own clock.", { event, when })
    : say("“{event}” starts on {when}.", { event, when });
}

function letterOf(context: Context, event: Event, { findings, unreadyTexts }: Trouble, language: string): Letter {
  const records = [...groupBy(findings, ({ resource, id }) => `${resource} ${id}`).values()];
  const all = viewableLocales(context);
  const list: Said[] = records.slice(0, LISTED).map((own) => {
    const [{ title }] = own;
    const locales = all.filter((locale) => own.some((finding) => finding.locales.includes(locale)));
    if (own.every(({ kind }) => kind === "not-ready")) return say("“{title}” is not marked as ready", { title });
    if (locales.length === context.config.locales.length) return say("“{title}”, in every market", { title });
    const markets = new Intl.ListFormat(language).format(locales.map((locale) => localeName(locale, language)));
    return say("“{title}”, in {markets}", { title, markets });
  });
  if (records.length > LISTED) list.push(say("And {count} more", { count: records.length - LISTED }));
  if (unreadyTexts > 0) list.push(say("Messages that are not marked as ready: {count}", { count: unreadyTexts }));
  return {
    subject: say("“{event}” starts soon and needs a look", { event: event.name }),
    lines: [startLine(context, event, language), say("As things stand, these will not go as planned:")],
    list,
    link: { label: say("Open the event"), path: `${ADMIN_PATH}/publishing/events/${event.id}` },
  };
}

/** Warns those who have yet to hear of this start of the event, if it has findings for them. */
export async function warnOfEvent(engine: Engine, eventId: number): Promise<void> {
  const [began, seenRevision] = [performance.now(), await latestRevision(engine)];
  const starting = (await startingEvents(engine)).find(({ event }) => event.id === eventId);
  if (!starting) return;
  const { event, startsAt } = starting;
  const isThisStart = and(eq(eventWarnings.eventId, eventId), eq(eventWarnings.startsAt, startsAt));
  const warnedIn = async ({ db }: Engine): Promise<string[]> =>
    (await db.select().from(eventWarnings).where(isThisStart))[0]?.warnedUserIds ?? [];

  const earlier = await warnedIn(engine);
  const waiting = (await engine.db.select().from(users).where(wantsMail(engine, "events"))).filter(
    ({ id }) => !earlier.includes(id),
  );
  const warnings: { userId: string; letter: Letter; until: Date }[] = [];
  // Those with the same rights see the same.
  for (const alike of groupBy(waiting, (user) =>
    JSON.stringify([user.role, user.viewLocales, user.editLocales]),
  ).values()) {
    const context = { ...engine, actor: { ...alike[0], id: `user:${alike[0].id}` } };
    const trouble = can(context, "publish") && (await troubleFor(context, event));
    if (!trouble) continue;
    const lastStart = Math.max(
      ...viewableLocales(context).map((locale) => startOf(event, marketOf(engine.config, locale))),
    );
    for (const { id, language } of alike) {
      const letter = letterOf(context, event, trouble, mailLanguage(engine.config, language));
      warnings.push({ userId: id, letter, until: new Date(lastStart) });
    }
  }

  await engine.db.transaction(async (db) => {
    const tx = { ...engine, db };
    await endIfAbandoned(db);
    await lockForTransaction(db, "event-warnings", eventId);
    const [current] = await db.select().from(events).where(eq(events.id, eventId)).for("key share");
    // It has been moved or deleted meanwhile, and the next round goes by that.
    if (current?.revision !== event.revision) return;
    const warned = await warnedIn(tx);
    for (const { userId, letter, until } of warnings)
      if (!warned.includes(userId)) await notify(tx, { topic: "events", userIds: [userId], until, ...letter });
    const rest = Math.max(MIN_REST_MS, Math.round(REST_PER_WORK * (performance.now() - began)));
    const state = {
      warnedUserIds: unique([...warned, ...warnings.map(({ userId }) => userId)]),
      restsUntil: new Date(engine.now().getTime() + rest),
      seenRevision,
    };
    await db
      .insert(eventWarnings)
      .values({ eventId, startsAt, ...state })
      .onConflictDoUpdate({ target: [eventWarnings.eventId, eventWarnings.startsAt], set: state });
  });
}
