import { use, useState } from "react";
import type { FieldValues, Path, UseFormReturn } from "react-hook-form";
import type { ActionResult, Failure } from "@/lib/admin/action-result";
import { useText } from "../ui/use-text";
import { inEmergency } from "./call";
import { EmergencyContext } from "./reviews/emergency";
import { SignInAgainContext } from "./session/sign-in-again-context";

export interface Action {
  busy: boolean;
  /**
   * Calls a server action. If the session has ended, the user signs in where they are and the call is repeated.
   * So it is if it needs approval, and the user may skip that and says why.
   */
  run: <Data>(call: () => Promise<ActionResult<Data>>) => Promise<ActionResult<Data>>;
}

export function useAction(): Action {
  const t = useText();
  const signInAgain = use(SignInAgainContext);
  const askForReason = use(EmergencyContext);
  const [busy, setBusy] = useState(false);

  const run: Action["run"] = async (call) => {
    const message = t("The server did not answer. What you typed is still here; try again.");
    const reach = (): ReturnType<typeof call> =>
      call().catch(() => ({ ok: false, code: "unavailable", message, issues: [] }));
    setBusy(true);
    let result = await reach();
    if (!result.ok && result.code === "unauthenticated" && (await signInAgain())) result = await reach();
    const maySkip = !result.ok && result.issues.some(({ field }) => field === "emergency") && result.message;
    const reason = maySkip && (await askForReason(maySkip));
    if (reason) result = await inEmergency(reason, reach);
    setBusy(false);
    return result;
  };
  return { busy, run };
}

/** Puts each of a failure's issues beside its field, and the rest under `errors.root`. */
export function showFailure<Input extends FieldValues, Output>(
  form: UseFormReturn<Input, unknown, Output>,
  failure: Failure,
): void {
  const placed = failure.issues.filter(({ field }) => field in form.getValues());
  for (const [position, { field, message }] of placed.entries()) {
    form.setError(field as Path<Input>, { message }, { shouldFocus: position === 0 });
  }
  if (placed.length === 0 || placed.length < failure.issues.length) form.setError("root", { message: failure.message });
}
