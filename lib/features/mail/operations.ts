import { z } from "zod";
import { operation } from "../../model/contracts/operation";
import { flag } from "../../model/contracts/schemas";
import { chooseMail, MAIL_TOPICS } from "./choices";

export const mailOperations = [
  operation({
    id: "account.chooseMail",
    summary: "Choose whether one gets a kind of mail",
    input: z.object({ topic: z.enum(MAIL_TOPICS), isWanted: flag }),
    run: chooseMail,
  }),
];
