import { AUTH_PATH, withBase } from "@/lib/base/network/mount-paths";

/** These are no server actions, so that better-auth's own guards apply. With no body it is a GET. */
export function askAuth(path: string, body?: object): Promise<Response> {
  const request = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  return fetch(withBase(`${AUTH_PATH}/${path}`), request).catch(() => new Response(null, { status: 503 }));
}

export const signOut = async (): Promise<number> => (await askAuth("sign-out", {})).status;
