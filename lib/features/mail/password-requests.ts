// A request only leaves a note, and never looks at the users. So neither its answer nor its time can tell who has an account.
import { and, eq, gt, isNull, not, type SQL, sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { hashSecret } from "../../base/network/secret-token";
import type { Engine } from "../../model/types";
import { accounts, users } from "../../schema/access-tables";
import { passwordRequests } from "../../schema/mail-tables";
import { anyOf } from "../../store/database/any-of";
import { endIfAbandoned, lockForTransaction } from "../../store/database/locks";
import { firstAdminSchema } from "../users/first-admin-input";
import { queuePasswordMail } from "./password-mail";

export const REQUEST_WINDOW_MS = 3_600_000;
const MAX_FOR_EMAIL = 3;
const MAX_FROM_CLIENT = 20;

interface PasswordRequest {
  email: string;
  /** The network address that it comes from. Those of unknown origin share one limit. */
  client?: string;
  /** The browser's. */
  language?: string;
}

/** One subscriber has a whole /64. */
function subscriberOf(address: string): string {
  if (!address.includes(":") || address.includes(".")) return address;
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(":");
}

export async function requestPasswordMail(
  engine: Engine,
  { client = "", language, ...input }: PasswordRequest,
): Promise<void> {
  if (!engine.mail) throw new AlmanacError("conflict", say("This site sends no mail. Ask an admin for a link."));
  const { email } = parseInput(firstAdminSchema.pick({ email: true }), input);
  const request = { emailHash: hashSecret(email), clientHash: hashSecret(subscriberOf(client)) };
  await engine.db.transaction(async (db) => {
    await lockForTransaction(db, "password-requests");
    const isRecent = gt(passwordRequests.createdAt, new Date(engine.now().getTime() - REQUEST_WINDOW_MS));
    const count = (key: keyof typeof request): Promise<number> =>
      db.$count(passwordRequests, and(isRecent, eq(passwordRequests[key], request[key])));
    if ((await count("emailHash")) >= MAX_FOR_EMAIL || (await count("clientHash")) >= MAX_FROM_CLIENT)
      throw new AlmanacError(
        "conflict",
        say("Too many links have been asked for. Use one that has arrived, or try again in an hour."),
      );
    await db.insert(passwordRequests).values({ ...request, language, createdAt: engine.now() });
  });
}

const hasAccount = (condition: SQL): SQL =>
  sql`exists (select from ${accounts} a where a.user_id = ${users}.id and ${condition})`;

/** A password would let someone in whom their company has since shut out. */
const ONLY_THROUGH_COMPANY = sql`(${hasAccount(sql`true`)} and not ${hasAccount(sql`a.password is not null`)})`;

/** Turns the requests for addresses that have an account into mail. */
export function handlePasswordRequests(engine: Engine): Promise<void> {
  return engine.db.transaction(async (db) => {
    await endIfAbandoned(db);
    const requests = await db
      .update(passwordRequests)
      .set({ isHandled: true })
      .where(not(passwordRequests.isHandled))
      .returning();
    if (engine.config.signIn.singleSignOnOnly) return;
    const emailHash = sql<string>`encode(sha256(convert_to(${users.email}, 'UTF8')), 'hex')`;
    const asked = anyOf(
      emailHash,
      requests.map((request) => request.emailHash),
    );
    const found = await db
      .select({ userId: users.id, emailHash })
      .from(users)
      .where(and(asked, isNull(users.disabledAt), not(ONLY_THROUGH_COMPANY)));
    for (const { userId, emailHash } of found) {
      const language = requests.find((request) => request.emailHash === emailHash)?.language;
      await queuePasswordMail({ ...engine, db }, { userId, topic: "reset", language });
    }
  });
}
