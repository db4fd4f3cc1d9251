import { lte, not, sql } from "drizzle-orm";
import { log } from "../../base/logging/log";
import { mailedLinks, mails, passwordRequests } from "../../schema/mail-tables";
import type { Duty } from "../queue/duty";
import type { DueMail } from "./attempt";
import { handlePasswordRequests, REQUEST_WINDOW_MS } from "./password-requests";

const OFFERED = 20;

/** Takes due mail to the SMTP server. */
export const mailDuty: Duty<DueMail> = {
  name: "mail",
  failure: "Mail cannot be sent.",
  atOnce: 3,
  // Longer than one mail may take.
  claimSeconds: () => 60,
  async look(engine) {
    if (!engine.mail) return { outlook: "unused", hasJobs: false };
    const [work] = await engine.db.execute<{ isAsked: boolean; isDue: boolean }>(sql`
      select exists (select from ${passwordRequests} where ${not(passwordRequests.isHandled)}) as "isAsked",
        exists (select from ${mails} where ${lte(mails.dueAt, engine.now())}) as "isDue"`);
    if (work?.isAsked) await handlePasswordRequests(engine);
    return { outlook: "idle", hasJobs: Boolean(work?.isAsked || work?.isDue) };
  },
  due: async ({ db, now }) =>
    db
      .select({ mailId: mails.id, jobId: mails.jobId })
      .from(mails)
      .where(lte(mails.dueAt, now()))
      .orderBy(mails.dueAt, mails.id)
      .limit(OFFERED),
  async run(engine, job, signal) {
    const outcome = await (await import("./attempt")).attemptMail(engine, job, { signal });
    if (!("reason" in outcome)) return;
    const facts = { mail: job.mailId, to: outcome.to, reason: outcome.reason };
    if (outcome.status === "failed") log.error(facts, "A mail was not sent, and is given up.");
    else log.warn(facts, "A mail was not sent, and will be tried again.");
  },
  async tidy({ db, now }) {
    await db.delete(mailedLinks).where(lte(mailedLinks.expiresAt, now()));
    await db
      .delete(passwordRequests)
      .where(lte(passwordRequests.createdAt, new Date(now().getTime() - REQUEST_WINDOW_MS)));
  },
};
