import { signInSettings } from "../../lib/features/sign-in/settings";
import { createUser } from "../../lib/features/users/users";
import { createAuth } from "../../lib/http/auth/auth";
import { appCode } from "./authenticator-app";

export const ORIGIN = "https://site.test";
export const PASSWORD = "a long test password";
export const SECRET = "the secret of the test site, long enough";

let addresses = 0;

/** The site's sign-in with these settings. Its clock is the real one, as better-auth's is, until a test moves it on. */
export function openSignIn(site, settings = {}, secret = SECRET) {
  let ahead = 0;
  const config = { ...site.config, signIn: signInSettings(settings, site.config) };
  const engine = { ...site.system, config, now: () => new Date(Date.now() + ahead) };
  // Each request comes from another address, so that only the limit for each account is met.
  const addressOf = () => `10.0.${++addresses >> 8}.${addresses & 255}`;
  const auth = createAuth({ engine, secret, url: ORIGIN, addressOf });

  function browser(userAgent = "", jar = new Map()) {
    const headers = () => ({ cookie: [...jar].map((pair) => pair.join("=")).join("; "), "user-agent": userAgent });
    function keep(response) {
      for (const [, name, value] of response.headers.getSetCookie().map((line) => /^(.*?)=([^;]*)/.exec(line))) {
        if (value) jar.set(name, value);
        else jar.delete(name);
      }
      return response;
    }
    const self = {
      jar,
      actor: () => auth.actorOf(new Headers(headers())),
      session: () => auth.sessionOf(new Headers(headers())),
      context: async () => ({ ...engine, actor: await self.actor() }),
      async post(path, body = {}) {
        const all = { ...headers(), origin: ORIGIN, "content-type": "application/json" };
        const request = new Request(`${ORIGIN}/api/auth/${path}`, {
          method: "POST",
          headers: all,
          body: JSON.stringify(body),
        });
        const response = keep(await auth.handle(request));
        return { status: response.status, ...(await response.json().catch(() => ({}))) };
      },
      /** Follows redirects, between the site and a provider, up to a page of the admin or one that `stopsAt`. */
      async go(address, stopsAt = /^\/admin/) {
        let url = new URL(address, ORIGIN);
        while (!stopsAt.test(url.pathname)) {
          const request = new Request(url, { headers: headers(), redirect: "manual" });
          const response = keep(await (url.origin === ORIGIN ? auth.handle(request) : fetch(request)));
          if (!response.headers.has("location")) throw new Error(`${url}: ${response.status} ${await response.text()}`);
          url = new URL(response.headers.get("location"), url);
        }
        return url;
      },
      signIn: (name, password = PASSWORD) => self.post("sign-in/email", { email: `${name}@example.com`, password }),
      code: (code) => self.post("sign-in/code", { code }),
      async enrol() {
        const { totpURI, backupCodes } = await self.post("second-factor/begin", { password: PASSWORD });
        const key = new URL(totpURI).searchParams.get("secret");
        const first = appCode(key);
        await self.post("second-factor/confirm", { code: first });
        return { key, first, recoveryCodes: backupCodes };
      },
    };
    return self;
  }

  return {
    engine,
    browser,
    wait: (minutes) => (ahead += minutes * 60_000),
    /** Creates a user, and gives a browser in which they have given their password. */
    async join(name, role = "editor") {
      await createUser(engine, { name, email: `${name}@example.com`, role, password: PASSWORD });
      const own = browser();
      await own.signIn(name);
      return own;
    },
  };
}
