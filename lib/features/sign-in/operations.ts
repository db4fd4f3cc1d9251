import { z } from "zod";
import { operation } from "../../model/contracts/operation";
import { textSchema } from "../../model/resources/value-schemas";
import { passkeyName, removePasskey, renamePasskey } from "./passkeys";
import { resetSecondFactor, unlinkFromProvider } from "./recover";
import { endOtherSessions, endSession } from "./sessions";

const byId = z.object({ id: textSchema(254) });

export const signInOperations = [
  operation({
    id: "sessions.end",
    summary: "End one of one's sessions",
    input: byId,
    run: (context, { id }) => endSession(context, id),
  }),
  operation({ id: "sessions.endOthers", summary: "End one's other sessions", run: endOtherSessions }),
  operation({
    id: "passkeys.rename",
    summary: "Rename one of one's passkeys",
    input: byId.extend({ name: passkeyName }),
    run: renamePasskey,
  }),
  operation({
    id: "passkeys.remove",
    summary: "Remove one of one's passkeys",
    input: byId,
    run: (context, { id }) => removePasskey(context, id),
  }),
  operation({
    id: "users.resetSecondFactor",
    summary: "Take away a user's authenticator app, recovery codes and passkeys",
    input: byId,
    run: (context, { id }) => resetSecondFactor(context, id),
  }),
  operation({
    id: "users.unlink",
    summary: "Unlink a user from their provider",
    input: byId,
    run: (context, { id }) => unlinkFromProvider(context, id),
  }),
];
