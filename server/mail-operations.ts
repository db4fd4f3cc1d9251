// This needs the request's origin and language.
import "server-only";
import { headers } from "next/headers";
import { z } from "zod";
import { requestPasswordMail } from "@/lib/features/mail/password-requests";
import { signedOutOperation } from "@/lib/model/contracts/operation";
import { text } from "@/lib/model/contracts/schemas";
import { siteServer } from "./engine";
import { adminLanguage } from "./messages";
import { runQueueAfterAnswer } from "./queue";

export const forgotPasswordOperations = [
  signedOutOperation({
    id: "account.forgotPassword",
    summary: "Ask for a password link by mail",
    refresh: false,
    input: z.object({ email: text }),
    async run(engine, { email }) {
      const client = (await siteServer()).addressOf(await headers());
      await requestPasswordMail(engine, { email, client, language: await adminLanguage() });
      runQueueAfterAnswer();
    },
  }),
];
