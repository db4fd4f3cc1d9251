import { AlmanacError } from "../../base/errors/almanac-error";
import type { Roles } from "../../model/access/roles";
import type { SignInProvider, SignInSettings } from "../../model/config/sign-in-settings";
import type { Config } from "../../model/types";

/** better-auth's name for the "provider" of a password. */
export const PASSWORD_PROVIDER = "credential";

export const isLoopback = (hostname: string): boolean => /^(localhost|127\.0\.0\.1|\[::1\])$/.test(hostname);

function isSafeIssuer(issuer: string): boolean {
  const url = URL.canParse(issuer) && new URL(issuer);
  return url && (url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url.hostname)));
}

function providerProblem(
  [name, { issuer, groups = [], sessionHours = 1 }]: [string, SignInProvider],
  locales: readonly string[],
): string | undefined {
  if (!/^[a-z][a-z0-9-]*$/.test(name) || name === PASSWORD_PROVIDER)
    return `"${name}" cannot be the name of a provider. Use small letters, digits and -`;
  if (issuer && !isSafeIssuer(issuer)) return `the issuer of "${name}" must be an https: address, not "${issuer}"`;
  if (!(sessionHours > 0)) return `"sessionHours" of "${name}" must be more than 0`;
  const notLocale = groups
    .flatMap(({ viewLocales = [], editLocales = [] }) => [...viewLocales, ...editLocales])
    .find((locale) => !locales.includes(locale));
  return notLocale && `"${notLocale}" is in the groups of "${name}", but is not in "locales"`;
}

/** A provider whose variables are not set, as in a build or on a developer's machine, is left out. */
export function signInSettings(
  { secondFactorFor = [], providers = {}, singleSignOnOnly = false }: Partial<SignInSettings> = {},
  site: { roles: Roles; locales: readonly string[] },
): SignInSettings {
  const declared = Object.entries(providers);
  const named = [...secondFactorFor, ...declared.flatMap(([, { groups = [] }]) => groups.map(({ role }) => role))];
  const problem = [
    ...named.map((role) => !site.roles.has(role) && `there is no role "${role}"`),
    ...declared.map((provider) => providerProblem(provider, site.locales)),
    singleSignOnOnly && declared.length === 0 && '"singleSignOnOnly" needs a provider',
  ].find(Boolean);
  if (problem) throw new AlmanacError("misconfigured", `In "signIn", ${problem}.`);
  const offered = declared.filter(([, { issuer, clientId }]) => issuer && clientId);
  return { secondFactorFor, singleSignOnOnly, providers: Object.fromEntries(offered) };
}

export const providerNamed = ({ signIn: { providers } }: Config, name: string | null): SignInProvider | undefined =>
  name !== null && Object.hasOwn(providers, name) ? providers[name] : undefined;

/** What a form for signing in offers. It is public. */
export interface SignInMethods {
  providers: { name: string; label: string }[];
  hasPasswords: boolean;
  /** The origin at which passkeys work, if there is one. */
  passkeyOrigin: string | null;
}

/** Browsers tie a passkey to a host's name, and refuse an IP address. */
export function passkeyOriginOf(siteUrl: string): string | null {
  const url = new URL(siteUrl);
  if (isLoopback(url.hostname)) url.hostname = "localhost";
  else if (url.protocol !== "https:" || /^(\[.*\]|[\d.]+)$/.test(url.hostname)) return null;
  return url.origin;
}

export function signInMethods({ signIn }: Config, siteUrl: string): SignInMethods {
  return {
    providers: Object.entries(signIn.providers).map(([name, { label }]) => ({ name, label })),
    hasPasswords: !signIn.singleSignOnOnly,
    passkeyOrigin: signIn.singleSignOnOnly ? null : passkeyOriginOf(siteUrl),
  };
}
