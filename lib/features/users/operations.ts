import { z } from "zod";
import { operation, signedOutOperation } from "../../model/contracts/operation";
import { byId, flag, text, values } from "../../model/contracts/schemas";
import { createApiToken, revokeApiToken, type TokenInput } from "./api-tokens";
import { createFirstAdmin } from "./first-admin";
import type { FirstAdminInput } from "./first-admin-input";
import { changePassword, choosePassword } from "./passwords";
import {
  inviteUser,
  removeUser,
  resetPassword,
  setLanguage,
  setUserDisabled,
  updateUser,
  type UserInput,
  userSchema,
} from "./users";

const user = z.object({ id: text });
const details = z.object({ values: values<UserInput>(({ config }) => userSchema(config)) });

export const userOperations = [
  operation({
    id: "users.invite",
    summary: "Invite a user, and get their link",
    input: details.extend({ language: text.optional() }),
    output: text,
    run: (context, { values, language }) => inviteUser(context, { ...values, language }),
  }),
  operation({
    id: "users.update",
    summary: "Change a user",
    input: user.extend(details.shape),
    run: (context, input) => updateUser(context, input.id, input.values),
  }),
  operation({
    id: "users.setDisabled",
    summary: "Disable or enable a user",
    input: user.extend({ disabled: flag }),
    run: (context, { id, disabled }) => setUserDisabled(context, id, disabled),
  }),
  operation({
    id: "users.remove",
    summary: "Remove a user",
    input: user,
    run: (context, { id }) => removeUser(context, id),
  }),
  operation({
    id: "users.resetPassword",
    summary: "Get a link at which a user chooses a password",
    input: user,
    output: text,
    run: (context, { id }) => resetPassword(context, id),
  }),
  operation({
    id: "account.changePassword",
    summary: "Change one's password",
    refresh: false,
    input: z.object({ current: text, password: text }),
    run: changePassword,
  }),
  operation({
    id: "account.setLanguage",
    summary: "Choose the admin's language",
    refresh: false,
    input: z.object({ language: text.nullable() }),
    run: (context, { language }) => setLanguage(context, language),
  }),
  operation({
    id: "tokens.create",
    summary: "Create an API token",
    input: z.object({ values: values<TokenInput>() }),
    output: text,
    run: (context, input) => createApiToken(context, input.values),
  }),
  operation({
    id: "tokens.revoke",
    summary: "Revoke an API token",
    input: byId,
    run: (context, { id }) => revokeApiToken(context, id),
  }),
  // The link's token is the right to these two.
  signedOutOperation({
    id: "setup.createFirstAdmin",
    summary: "Create the first admin",
    refresh: false,
    input: z.object({ token: text, values: values<FirstAdminInput>() }),
    run: (engine, input) => createFirstAdmin(engine, input.token, input.values),
  }),
  signedOutOperation({
    id: "account.choosePassword",
    summary: "Choose a password through a link",
    refresh: false,
    input: z.object({ token: text, password: text }),
    run: (engine, input) => choosePassword(engine, input.token, input),
  }),
];
