import { AUTH_PATH, withBase } from "@/lib/base/network/mount-paths";

function post(path: string, body: object): Promise<number> {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  return fetch(withBase(`${AUTH_PATH}/${path}`), request).then(
    (response) => response.status,
    () => 503,
  );
}

/** These resolve to the HTTP status. They are no server actions, so that better-auth's own guards apply. */
export const signIn = (email: string, password: string): Promise<number> => post("sign-in/email", { email, password });
export const signOut = (): Promise<number> => post("sign-out", {});
