import { and, eq } from "drizzle-orm";
import { type ListedPasskey, listPasskeys } from "../features/sign-in/passkeys";
import { type ListedSession, listSessions } from "../features/sign-in/sessions";
import { passkeyOriginOf, providerNamed } from "../features/sign-in/settings";
import { providerOfUser } from "../features/sign-in/standing";
import { passwordHashOf } from "../features/users/passwords";
import { userIdOf } from "../model/access/context";
import type { Context } from "../model/types";
import { secondFactors } from "../schema/sign-in-tables";

/** How the user signs in, for their account's screen. */
export interface SecurityView {
  /** The label of the provider that they are linked to. */
  provider: string | undefined;
  hasPassword: boolean;
  /** Whether they can sign in with a password and with passkeys. */
  signsInHere: boolean;
  /** `undefined` where their provider asks for one. */
  secondFactor: { isOn: boolean; isRequired: boolean; codesLeft: number } | undefined;
  passkeys: ListedPasskey[];
  passkeyOrigin: string | null;
  sessions: ListedSession[];
}

export async function securityView(context: Context, siteUrl: string): Promise<SecurityView> {
  const { actor, config, db } = context;
  const userId = userIdOf(actor) ?? "";
  const [linked, passwordHash, [factor], passkeys, sessions] = await Promise.all([
    providerOfUser(context, userId),
    passwordHashOf(db, actor.email ?? ""),
    db
      .select({ codes: secondFactors.backupCodes })
      .from(secondFactors)
      .where(and(eq(secondFactors.userId, userId), eq(secondFactors.verified, true))),
    listPasskeys(context),
    listSessions(context),
  ]);
  const provider = providerNamed(config, linked);
  const secondFactor = {
    isOn: factor !== undefined,
    isRequired: config.signIn.secondFactorFor.includes(actor.role),
    codesLeft: (JSON.parse(factor?.codes ?? "[]") as string[]).length,
  };
  return {
    provider: provider?.label,
    hasPassword: passwordHash !== undefined,
    signsInHere: passwordHash !== undefined && !config.signIn.singleSignOnOnly,
    secondFactor: provider?.asksSecondFactor ? undefined : secondFactor,
    passkeys,
    passkeyOrigin: passkeyOriginOf(siteUrl),
    sessions,
  };
}
