import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import type { MailSettings } from "../../model/config/settings";

const SENDER = /^(?:"?(?<name>[^<>\r\n]*?)"?\s*<(?<named>[^\s<>@]+@[^\s<>@]+)>|(?<bare>[^\s<>@]+@[^\s<>@]+))$/;

export const mailVariables = {
  ALMANAC_SMTP_URL: z
    .url({ protocol: /^smtps?$/, hostname: /./, error: "must look like smtp://user:password@mail.example.com:587" })
    .optional(),
  ALMANAC_MAIL_FROM: z
    .string()
    .trim()
    .regex(SENDER, "must look like cms@example.com or Bookshop <cms@example.com>")
    .optional(),
};

export function mailSettings(
  variables: { ALMANAC_SMTP_URL?: string; ALMANAC_MAIL_FROM?: string; ALMANAC_URL?: string },
  siteUrl: string,
): MailSettings | undefined {
  const { ALMANAC_SMTP_URL: smtpUrl, ALMANAC_MAIL_FROM: sender } = variables;
  if (!smtpUrl) return undefined;
  if (!sender)
    throw new AlmanacError("misconfigured", "ALMANAC_SMTP_URL needs ALMANAC_MAIL_FROM, the sender's address.");
  const { name = "", named, bare = "" } = SENDER.exec(sender)?.groups ?? {};
  return { smtpUrl, from: { name, address: named ?? bare }, siteUrl, isSiteUrlGuessed: !variables.ALMANAC_URL };
}

export const guessedUrlWarning = ({ siteUrl }: MailSettings): string =>
  `Links in mail lead to ${siteUrl}. If people reach the site at another address, set ALMANAC_URL to it.`;
