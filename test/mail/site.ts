import { afterAll, beforeEach } from "vitest";
import { mailDuty } from "../../lib/features/mail/duty";
import { readSettings } from "../../lib/host/runtime/settings";
import { users } from "../../lib/schema/tables";
import { openMailbox } from "../support/mailbox";

/** Gives a site mail settings, and a server that they lead to. */
export async function withMail(bare) {
  const box = await openMailbox();
  afterAll(box.close);
  beforeEach(box.clear);
  const variables = { ALMANAC_SMTP_URL: box.url, ALMANAC_MAIL_FROM: "Shop <cms@shop.test>" };
  const { mail } = readSettings("/site", { ...variables, ALMANAC_URL: "https://shop.test" });
  const site = { ...bare, mail };
  /** One round of a duty, without the queue between. */
  async function work(duty, at) {
    const engine = at ? { ...site, now: () => at } : site;
    const { hasJobs } = await duty.look(engine, { before: "idle", report: console.error });
    for (const job of hasJobs ? await duty.due(engine) : []) await duty.run(engine, job, new AbortController().signal);
  }
  return {
    ...{ site, box, variables, work },
    send: (at?) => work(mailDuty, at),
    addUser: (id, more = {}) =>
      site.db.insert(users).values({ id, name: id, email: `${id}@shop.test`, role: "editor", ...more }),
  };
}
