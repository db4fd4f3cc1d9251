import { say } from "../../base/errors/say";
import { type Guarded, isGuarded, requireEmergency } from "../../content/approval/require-approval";
import { isAdminKey } from "../../formats/messages/scopes";
import type { Config } from "../../model/types";

/** Almanac's own words are no part of the site. */
export const messageNeedsApproval = ({ messages }: Config, key: string): boolean =>
  Boolean(messages.approval) && !isAdminKey(key);

/** For texts that visitors get, now or later. Every write of one passes here. */
export async function guardMessages(tx: Guarded, texts: readonly { locale: string; key: string }[]): Promise<void> {
  const guarded = texts.filter(({ key }) => isGuarded(tx, messageNeedsApproval(tx.config, key)));
  if (!guarded[0]) return;
  await requireEmergency(tx, {
    refusal: say("The message “{key}” needs approval to change on the site. Save a draft, and ask for a review.", {
      key: guarded[0].key.slice(0, 100),
    }),
    changed: guarded.map(({ key, locale }) => ({ name: key.slice(0, 100), locale })),
  });
}
