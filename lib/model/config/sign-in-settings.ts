/** What the members of one of the provider's groups are given. */
export interface GroupGrant {
  group: string;
  role: string;
  /** The default is all. */
  viewLocales?: readonly string[];
  /** The default is all that may be viewed. */
  editLocales?: readonly string[];
}

/** A provider of OpenID Connect. */
export interface SignInProvider {
  /** The button says "Sign in with" and this. */
  label: string;
  /** The address below which `/.well-known/openid-configuration` lies. Without one, the provider is not offered. */
  issuer: string | undefined;
  clientId: string | undefined;
  clientSecret: string | undefined;
  /** The default is `openid`, `email` and `profile`. */
  scopes?: readonly string[];
  /** The first that a user is in gives their role. Without the list, only invited users get in, and keep their role. */
  groups?: readonly GroupGrant[];
  /** The default is `groups`. Dots lead into an object, as in `realm_access.roles`. */
  groupsClaim?: string;
  /** The claim that says that the address is verified. The default is `email_verified`. */
  verifiedClaim?: string;
  /** The provider asks for a second factor itself, so Almanac asks its users for none. */
  asksSecondFactor?: boolean;
  /** How long its users stay signed in, and so how long one who has left can go on. The default is 24. */
  sessionHours?: number;
}

export interface SignInSettings {
  /** The roles whose users can do nothing until they have a second factor. */
  secondFactorFor: readonly string[];
  /** By a name that is part of the redirect address, and is stored with each user. */
  providers: Readonly<Record<string, SignInProvider>>;
  /** Turns off passwords and passkeys. */
  singleSignOnOnly: boolean;
}
