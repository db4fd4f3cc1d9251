"use server";
import { createApiToken, revokeApiToken, type TokenInput } from "@/lib/access/api-tokens";
import type { ActionResult } from "@/lib/admin/action-result";
import { changePassword } from "@/lib/users/passwords";
import {
  inviteUser,
  removeUser,
  resetPassword,
  setLanguage,
  setUserDisabled,
  updateUser,
  type UserInput,
} from "@/lib/users/users";
import { runAction, runAndRefresh } from "../run-action";

export async function inviteUserAction(input: UserInput): Promise<ActionResult<string>> {
  return runAndRefresh((context) => inviteUser(context, input));
}

export async function updateUserAction(id: string, input: UserInput): Promise<ActionResult<void>> {
  return runAndRefresh((context) => updateUser(context, id, input));
}

export async function setUserDisabledAction(id: string, disabled: boolean): Promise<ActionResult<void>> {
  return runAndRefresh((context) => setUserDisabled(context, id, disabled));
}

export async function removeUserAction(id: string): Promise<ActionResult<void>> {
  return runAndRefresh((context) => removeUser(context, id));
}

export async function resetPasswordAction(id: string): Promise<ActionResult<string>> {
  return runAction((context) => resetPassword(context, id));
}

export async function changePasswordAction(input: { current: string; password: string }): Promise<ActionResult<void>> {
  return runAction((context) => changePassword(context, input));
}

export async function createTokenAction(input: TokenInput): Promise<ActionResult<string>> {
  return runAndRefresh((context) => createApiToken(context, input));
}

export async function revokeTokenAction(id: number): Promise<ActionResult<void>> {
  return runAndRefresh((context) => revokeApiToken(context, id));
}

export async function setLanguageAction(language: string | null): Promise<ActionResult<void>> {
  return runAction((context) => setLanguage(context, language));
}
