import { createTransport } from "nodemailer";
import type { MailSettings } from "../../model/config/settings";
import type { Composed } from "./compose";

export interface Outgoing extends Composed {
  /** The same for every attempt, so that a mailbox can tell a repeat. */
  id: string;
  to: { name: string; address: string };
  language: string;
  date: Date;
}

export interface Refusal {
  reason: string;
  isPermanent: boolean;
}

/** For one mail, from the first byte to the last. */
const SEND_SECONDS = 45;
const STEP_MS = 15_000;

/** Options in the address go over these. */
function transportOptions(smtpUrl: string): object {
  const { hostname, username } = new URL(smtpUrl);
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(hostname);
  return {
    url: smtpUrl,
    ...{ connectionTimeout: STEP_MS, greetingTimeout: STEP_MS, dnsTimeout: STEP_MS },
    // A relay on the same machine seldom has a certificate for that name, and nobody can stand between the two.
    ...(isLocal ? { tls: { rejectUnauthorized: false } } : { requireTLS: username !== "" }),
  };
}

/** One mail on a connection of its own. Gives nothing if the server has accepted it. */
export async function sendBySmtp(
  { smtpUrl, from }: MailSettings,
  { id, language, ...mail }: Outgoing,
  signal?: AbortSignal,
): Promise<Refusal | undefined> {
  const late = AbortSignal.timeout(SEND_SECONDS * 1000);
  const transport = createTransport(transportOptions(smtpUrl));
  try {
    await transport.sendMail({
      ...mail,
      from,
      messageId: `<${id}@${from.address.split("@").at(-1)}>`,
      // Keeps out-of-office replies away.
      headers: { "Auto-Submitted": "auto-generated", "X-Auto-Response-Suppress": "All", "Content-Language": language },
      signal: signal ? AbortSignal.any([signal, late]) : late,
    });
    return undefined;
  } catch (error) {
    if (late.aborted) return { reason: `The server took longer than ${SEND_SECONDS} seconds.`, isPermanent: false };
    const { message, responseCode = 0 } = error as Error & { responseCode?: number };
    // A filter may quote the link that it objects to.
    const reason = message.replace(/token=\S+/g, "token=…").slice(0, 500);
    return { reason, isPermanent: responseCode >= 500 };
  } finally {
    transport.close();
  }
}
