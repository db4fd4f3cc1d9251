import type { SignInProvider } from "../../model/config/sign-in-settings";
import type { Config } from "../../model/types";
import { firstAdminSchema } from "../users/first-admin-input";
import { type Grant, grantSchema } from "../users/grant";

export type Claims = Readonly<Record<string, unknown>>;

/** Who a provider says that someone is. */
export interface Identity {
  subject: string;
  /** Only if the provider has verified it. */
  email: string | undefined;
  name: string | undefined;
  groups: string[] | undefined;
}

/** A claim's own name may hold dots, as an address does. */
const claimAt = (claims: Claims, path: string): unknown =>
  claims[path] ?? path.split(".").reduce<unknown>((value, key) => (value as Claims | undefined)?.[key], claims);

/** `sources` are the ID token's claims, and perhaps the provider's answer about the user. The first to say a thing counts. */
export function identityOf(
  { groupsClaim = "groups", verifiedClaim = "email_verified" }: SignInProvider,
  sources: readonly [Claims, ...Claims[]],
): Identity {
  const first = (path: string): unknown =>
    sources.map((claims) => claimAt(claims, path)).find((value) => value !== undefined && value !== null);
  // An address and the word for it must come together. Some providers send that word as text.
  const verified = sources.find((claims) => claims.email && [true, "true"].includes(claims[verifiedClaim] as string));
  const groups = first(groupsClaim);
  return {
    subject: String(sources[0].sub),
    // Outside ASCII, another letter can have the same small form.
    email: /^[ -~]+$/.test(String(verified?.email))
      ? firstAdminSchema.shape.email.safeParse(verified?.email).data
      : undefined,
    name: firstAdminSchema.shape.name.safeParse(first("name")).data,
    groups: groups === undefined ? undefined : [groups].flat().filter((group) => typeof group === "string"),
  };
}

/** The role of the first listed group that someone is in, with the locales of all their groups of that role. */
export function grantOf(config: Config, provider: SignInProvider, groups: readonly string[] = []): Grant | undefined {
  const matching = provider.groups?.filter(({ group }) => groups.includes(group)) ?? [];
  const role = matching[0]?.role;
  if (!role) return undefined;
  const given = matching.filter((other) => other.role === role);
  const joined = (lists: (readonly string[] | undefined)[]): string[] | null =>
    lists.includes(undefined) ? null : lists.flatMap((list) => list ?? []);
  return grantSchema(config).parse({
    role,
    viewLocales: joined(given.map(({ viewLocales }) => viewLocales)),
    editLocales: joined(given.map(({ viewLocales, editLocales }) => editLocales ?? viewLocales)),
  });
}
