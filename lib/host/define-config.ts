import type { Domains } from "../base/domains/addresses";
import { checkDomains } from "../base/domains/check-domains";
import { AlmanacError } from "../base/errors/almanac-error";
import { isTimeZone } from "../base/time/time-zones";
import { mediaPlugin } from "../features/media/plugin";
import { defineMedia } from "../features/media/settings";
import { signInSettings } from "../features/sign-in/settings";
import { seoPlugin } from "../features/sitemap/seo-plugin";
import { webhookSettings } from "../features/webhooks/settings";
import { ADMIN_SOURCE_LOCALE } from "../formats/messages/scopes";
import { checkPolicySources } from "../http/guards/content-policy";
import { defineRoles } from "../model/access/define-roles";
import type { Role } from "../model/access/roles";
import type {
  CacheRules,
  McpSettings,
  MediaSettings,
  MessageSettings,
  PolicySources,
  WebhookSettings,
} from "../model/config/settings";
import type { SignInSettings } from "../model/config/sign-in-settings";
import { nestedFields } from "../model/fields/group/items";
import { money } from "../model/fields/money";
import { slug } from "../model/fields/slug";
import type { LocaleSource } from "../model/localization/choose-locale";
import { checkLocaleSettings } from "../model/localization/locales";
import { configureResource, fieldRegistry } from "../model/plugins/apply-plugins";
import { versionNameSchema } from "../model/resources/value-schemas";
import type { Config, Context, Plugin, Resource, ResourceDefinition } from "../model/types";

export interface ConfigInput<Locale extends string> {
  /** The site's name, shown in the admin. */
  name: string;
  /**
   * The folder that holds `db/` and `locales/`, in an app where those names may be taken. The migrations then have a
   * history of their own in the database too, so set this before the first one.
   */
  folder?: string;
  locales: readonly Locale[];
  /** Where records are created, and the end of every chain. The default is `en-US`. */
  globalLocale?: NoInfer<Locale>;
  /** What a locale tries before the global one. */
  fallbacks?: { [From in NoInfer<Locale>]?: readonly NoInfer<Locale>[] };
  /** Where a visitor's locale is looked for, in order. The default is path, subdomain, query, cookie, header. */
  localeSources?: readonly LocaleSource[];
  /** The locales that have an address of their own, as in `{ "https://shop.de": ["de-DE", "de-CH"] }`. */
  domains?: Domains<NoInfer<Locale>>;
  /** The languages that the admin is offered in. The default is the four that it ships with. */
  adminLocales?: readonly string[];
  messages?: MessageSettings;
  cache?: Partial<CacheRules>;
  /** The origins whose pages may call the REST API, or `"*"`. The default is none but the site's own. */
  cors?: readonly string[] | "*";
  /** The origins of sites that show this content. A `sitePath` may lead there, and they get previews and may call the API. */
  frontEnds?: readonly string[];
  /** What pages may load besides the site's own files, by directive. */
  contentSecurityPolicy?: PolicySources;
  /** The named sizes of images, and the limits of uploads. */
  media?: Partial<MediaSettings>;
  /** The IANA zone in which the admin shows and takes times. The default is UTC. */
  timeZone?: string;
  /** The zones of the markets whose clocks differ from that one. */
  timeZones?: { [Market in NoInfer<Locale>]?: string };
  /** The name of a record's first version. The default is `Default`. */
  firstVersion?: string;
  resources: readonly ResourceDefinition[];
  plugins?: readonly Plugin[];
  /** Added to admin, editor, translator and viewer, or in place of the last three. */
  roles?: Readonly<Record<string, Role>>;
  /** Single sign-on, and the roles that need a second factor. */
  signIn?: Partial<SignInSettings>;
  webhooks?: Partial<WebhookSettings>;
  /** For agents at `/api/mcp`. `false` turns that address off. */
  mcp?: McpSettings | false;
  /** The paths of a locale's pages that belong to no record, for the sitemap. */
  sitePages?: (locale: string) => readonly string[];
  /** Fills a new database, inside one transaction. */
  demo?: (context: Context) => Promise<void>;
}

/** These come before a site's own, which can therefore replace what they register. */
export const BUILT_IN_PLUGINS: readonly Plugin[] = [
  { name: "fields", fieldTypes: { slug, money } },
  mediaPlugin,
  seoPlugin,
];

/** Paths that the API or the admin uses for something else. */
const RESERVED_PATHS = [
  "access",
  "changes",
  "drafts",
  "events",
  "messages",
  "publishing",
  "setup",
  "sign-in",
  "translations",
  "trash",
];

function checkResources(resources: readonly Resource[], pages: readonly string[]): void {
  for (const { name, tableName, fields } of resources) {
    const refuse = (problem: string): never => {
      throw new AlmanacError("misconfigured", `Resource "${name}": ${problem}`);
    };
    if (!/^[a-z][\w-]*$/i.test(name)) refuse("its name can hold only letters, digits, _ and -.");
    if ([...RESERVED_PATHS, ...pages].includes(name))
      refuse('this name is reserved. Give the resource another "name".');
    if (resources.filter((other) => other.name === name || other.tableName === tableName).length > 1) {
      refuse("it is registered twice.");
    }
    for (const field of nestedFields(fields)) {
      if (field.type === "relation" && !resources.some((other) => other.tableName === field.table)) {
        refuse(`"${field.name}" points at the table "${field.table}", which is not in "resources".`);
      }
    }
  }
}

export function defineConfig<const Locale extends string>(input: ConfigInput<Locale>): Config<Locale> {
  const { plugins = [], frontEnds = [] } = input;
  const allPlugins = [...BUILT_IN_PLUGINS, ...plugins];
  const resources = input.resources.map((definition) => configureResource(allPlugins, definition));
  const roles = defineRoles(input.roles ?? {}, resources);
  const config: Config<Locale> = {
    ...input,
    ...{ resources, plugins, allPlugins, fieldTypes: fieldRegistry(allPlugins).fieldTypes },
    globalLocale: input.globalLocale ?? ("en-US" as Locale),
    fallbacks: input.fallbacks ?? {},
    localeSources: input.localeSources ?? ["path", "subdomain", "query", "cookie", "header"],
    domains: input.domains ?? {},
    adminLocales: [...new Set([ADMIN_SOURCE_LOCALE, ...(input.adminLocales ?? ["de-DE", "ja-JP", "ar-SA"])])],
    messages: input.messages ?? {},
    cache: { sharedSeconds: 60, ignoredCookies: [], ...input.cache },
    cors: input.cors === "*" ? "*" : [...(input.cors ?? []), ...frontEnds],
    frontEnds,
    contentSecurityPolicy: input.contentSecurityPolicy ?? {},
    media: defineMedia(input.media, resources),
    timeZone: input.timeZone ?? "UTC",
    timeZones: input.timeZones ?? {},
    firstVersion: input.firstVersion ?? "Default",
    roles,
    signIn: signInSettings(input.signIn, { roles, locales: input.locales }),
    webhooks: webhookSettings(input.webhooks),
    mcp: input.mcp ?? {},
  };
  checkLocaleSettings(config);
  checkDomains(config);
  checkLocaleSettings({ locales: config.adminLocales, globalLocale: ADMIN_SOURCE_LOCALE, fallbacks: {} });
  checkResources(
    resources,
    allPlugins.flatMap(({ pages = {} }) => Object.keys(pages)),
  );
  checkPolicySources(config.contentSecurityPolicy);
  // A front end goes into the content security policy, where a star or a semicolon would mean more than one host.
  const notFrontEnd = frontEnds.find(
    (origin) => !/^https?:\/\/[\w.:[\]-]+$/.test(origin) || !URL.canParse(origin) || new URL(origin).origin !== origin,
  );
  if (notFrontEnd !== undefined)
    throw new AlmanacError(
      "misconfigured",
      `"${notFrontEnd}" in "frontEnds" is not an origin such as "https://example.com".`,
    );
  const notOrigin =
    config.cors === "*"
      ? undefined
      : config.cors.find((origin) => !URL.canParse(origin) || new URL(origin).origin !== origin);
  if (notOrigin !== undefined)
    throw new AlmanacError("misconfigured", `"${notOrigin}" in "cors" is not an origin such as "https://example.com".`);
  if (config.folder !== undefined && !/^[\w-]+(\/[\w-]+)*$/.test(config.folder))
    throw new AlmanacError("misconfigured", `"${config.folder}" is not a folder of the app such as "src/almanac".`);
  const notZone = [config.timeZone, ...Object.values(config.timeZones)].find(
    (zone) => zone !== undefined && !isTimeZone(zone),
  );
  if (notZone !== undefined)
    throw new AlmanacError("misconfigured", `"${notZone}" is not a time zone such as "Europe/Berlin".`);
  const notLocale = Object.keys(config.timeZones).find((locale) => !config.locales.includes(locale as Locale));
  if (notLocale !== undefined)
    throw new AlmanacError("misconfigured", `"${notLocale}" is in "timeZones", but is not in "locales".`);
  if (versionNameSchema.safeParse(config.firstVersion).data !== config.firstVersion) {
    throw new AlmanacError("misconfigured", `"${config.firstVersion}" cannot be the name of a version.`);
  }
  return config;
}
