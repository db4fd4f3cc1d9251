import { useSyncExternalStore } from "react";
import { type Answer, auth } from "./auth-client";

const never = () => () => {};

/** Whether this browser can use passkeys, at the address that it is at. */
export const usePasskeysWork = (origin: string | null): boolean =>
  useSyncExternalStore(
    never,
    () => location.origin === origin && "parseRequestOptionsFromJSON" in (window.PublicKeyCredential ?? {}),
    () => false,
  );

/** Asks the server for a challenge, the device for its answer, and the server to check that. */
async function ceremony<Options>(
  challenge: Answer<Options>,
  askDevice: (options: Options) => Promise<Credential | null>,
  check: (response: unknown) => Promise<Answer<object>>,
): Promise<Answer<object>> {
  if (!challenge.ok) return challenge;
  try {
    return await check(((await askDevice(challenge.data)) as PublicKeyCredential).toJSON());
  } catch (error) {
    const isThere = error instanceof DOMException && error.name === "InvalidStateError";
    return { ok: false, status: 400, code: isThere ? "passkey_exists" : "passkey_cancelled" };
  }
}

export const signInWithPasskey = async (): Promise<Answer<object>> =>
  ceremony(
    await auth<PublicKeyCredentialRequestOptionsJSON>("sign-in/passkey/begin", {}),
    (options) => navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) }),
    (response) => auth("sign-in/passkey", { response }),
  );

export const addPasskey = async ({ name, password }: { name?: string; password?: string }): Promise<Answer<object>> =>
  ceremony(
    await auth<PublicKeyCredentialCreationOptionsJSON>("passkeys/begin", { password }),
    (options) => navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options) }),
    (response) => auth("passkeys/add", { response, name }),
  );
