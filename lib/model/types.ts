// The types that refer to one another: an engine has a configuration, whose resources and plugins are given an engine.
import type { SQL } from "drizzle-orm";
import type { z } from "zod";
import type { Domains, Place } from "../base/domains/addresses";
import type { Catalogs, DatabaseBackend, MessageBackend } from "../formats/messages/backends/backend";
import type { MessageStore } from "../formats/messages/store";
import type { Builders, ValuesOfColumns } from "../schema/group/column";
import type { PublishingState, Row, Values } from "../schema/row";
import type { ContentTable } from "../schema/table-info";
import type { TraitName } from "../schema/traits";
import type { Database } from "../store/database/database";
import type { Storage } from "../store/storage/storage";
import type { ResourceRight, Right, Roles } from "./access/roles";
import type { ChangeLog } from "./cache/change-log";
import type { CacheSettings, Entry } from "./cache/entry";
import type { Reads } from "./cache/reads";
import type {
  CacheRules,
  MailSettings,
  McpSettings,
  MediaSettings,
  MessageSettings,
  PolicySources,
  SiteSecrets,
  WebhookSettings,
} from "./config/settings";
import type { SignInSettings } from "./config/sign-in-settings";
import type { Descriptions } from "./contracts/description";
import type { HttpLine, Method } from "./contracts/http-line";
import type { JsonSchema } from "./contracts/json-schema";
import type { Computed, ComputedOptions } from "./fields/computed/options";
import type { FieldOptions } from "./fields/field-options";
import type { Prepared, ValueForm } from "./fields/value-forms";
import type { LocaleSource } from "./localization/choose-locale";
import type { MarketSettings } from "./localization/markets";
import type { EngineSettings, TranslationEngine } from "./plugins/translation-engine";
import type { Field, FieldType } from "./resources/field";
import type { NameList, Section, ViewName } from "./resources/resource-options";
import type { Action } from "./resources/write-action";

/** What every read and write is given. Nothing in the engine reaches for a global connection or the system clock. */
export interface Engine {
  config: Config;
  /** The folder that holds almanac.config.ts. */
  root: string;
  db: Database;
  /** Holds the uploads. */
  storage: Storage;
  now: () => Date;
  /** Without them, no mail is queued or sent. */
  mail?: MailSettings | undefined;
  /** Encrypt what has to be read back, such as the secrets of webhooks. */
  secrets?: () => Promise<SiteSecrets>;
  /** The providers of machine translation, beside those of plugins. */
  translation?: EngineSettings | undefined;
  /** Given by a server, which keeps its messages in memory. */
  messages?: () => Promise<SiteMessages>;
  cache?: AnswerCache;
  /** Set while an answer is made for the cache. Reads note in it what they depend on. */
  reads?: Reads | undefined;
  /** Set where `db` is a replica: the cache's clock up to which that is known to be current. */
  readsSince?: number;
  /** Set for a page of a site with domains, whose links depend on the host that shows them. */
  place?: Place | undefined;
}

export interface Actor {
  /** `user:…`, `token:…` or `system`. */
  id: string;
  name: string;
  email?: string;
  language?: string | null;
  /** Of a user in a browser. */
  sessionId?: string;
  role: string;
  /** Without a list, all locales. */
  viewLocales?: readonly string[] | null;
  /** Without a list, all that are named as viewable. */
  editLocales?: readonly string[] | null;
  /** Why this request is to be published without the approval that it needs. That takes the right `skip-approval`. */
  emergency?: string;
}

/** How the admin speaks to its user. */
export interface Wording {
  language: string;
  /** Translates the name or help text of a resource, a field or a role. */
  label: (text: string) => string;
}

/** The engine, used by someone. Every write takes one: there is no way to write as nobody. */
export interface Context extends Engine {
  actor: Actor;
  wording?: Wording;
  /** Set inside a write that has all content to itself, and so needs no further locks. */
  isExclusive?: boolean;
  /** Set inside a dry run whose writes nobody else can meet, and which therefore takes no locks. */
  isRehearsal?: boolean;
  /** Set while an approved review is published. */
  isApproved?: boolean;
  /** Set for an agent, which writes drafts and what is not ready. Every resource then counts as needing approval. */
  mayNotPublish?: boolean;
}

export interface Config<Locale extends string = string> extends MarketSettings {
  name: string;
  folder?: string;
  locales: readonly Locale[];
  globalLocale: Locale;
  localeSources: readonly LocaleSource[];
  domains: Domains;
  adminLocales: readonly string[];
  messages: MessageSettings;
  cache: CacheRules;
  cors: readonly string[] | "*";
  frontEnds: readonly string[];
  contentSecurityPolicy: PolicySources;
  media: MediaSettings;
  firstVersion: string;
  resources: readonly Resource[];
  /** The site's own. */
  plugins: readonly Plugin[];
  /** The built-in ones, then those. */
  allPlugins: readonly Plugin[];
  fieldTypes: ReadonlyMap<string, CustomType>;
  roles: Roles;
  signIn: SignInSettings;
  webhooks: WebhookSettings;
  mcp: McpSettings | false;
  sitePages?: (locale: string) => readonly string[];
  demo?: (context: Context) => Promise<void>;
}

/** A table and what its author has said about it, before the plugins have had their say. */
export interface ResourceDefinition {
  table: ContentTable;
  options: ResourceOptions;
}

/** A table as the admin, the API and the command line see it. */
export interface Resource extends ResourceDefinition {
  name: string;
  label: string;
  singularLabel: string;
  tableName: string;
  traits: Record<TraitName, boolean>;
  /** The author's own fields. */
  fields: readonly Field[];
  /** The fields of the traits that an editor may set. */
  publishingFields: readonly Field[];
  computed: readonly Computed[];
  /** Sets of fields of which a row owns all or none. No field is in two. */
  tied: readonly (readonly string[])[];
  /** A text field, or `id`. */
  titleField: string;
  slugField: string | undefined;
  /** In a tree: the relation to the record above. */
  parentField: string | undefined;
  /** Its records are redirects, made by `redirectResource`. */
  holdsRedirects: boolean;
  searchFields: readonly string[];
  admin: Record<ViewName | "searchFields" | "filters", readonly string[]> & {
    sections: readonly Section[];
    scopes: readonly (Scope & { name: string; label: string })[];
    sort: string;
    group: string | undefined;
    opens: "edit" | "show";
    picture: string | undefined;
    whenFilled: readonly string[];
  };
  actions: readonly CustomAction[];
  recipes: readonly Recipe[];
  checks: readonly Check[];
  validators: readonly Validator[];
  hooks: readonly WriteHooks[];
  isSingle: boolean;
  needsApproval: boolean;
  source: RecordSource | undefined;
  createInAnyLocale: boolean;
  sitePath: ResourceOptions["sitePath"];
}

export interface ResourceOptions<Item = Row, Name extends string = string, Computed extends string = string> {
  /** The name in URLs and commands. The default is the table's. */
  name?: string;
  label?: string;
  singularLabel?: string;
  /** The field that names a record. The default is the first text field, else the id. */
  titleField?: Name;
  /** The text fields that a search looks in. The default is the title field. */
  search?: NameList<Name>;
  /** It has one record, as a site's settings do. */
  single?: boolean;
  /** What visitors get of it changes only by a review that someone other than the author approves. */
  approval?: boolean;
  fields?: {
    [Field in Name]?: FieldOptions<
      Field extends keyof Item ? (string extends Field ? never : NonNullable<Item[Field]>) : never
    >;
  };
  /** Sets of fields that make sense only together, so that a partial row owns all of a set or none of it. */
  tied?: readonly (readonly Name[])[];
  computed?: Record<Computed, ComputedOptions<Item, Name>>;
  validate?: Validator<Item, Name>;
  hooks?: WriteHooks<Item>;
  /** `false` takes away one that was configured earlier. */
  actions?: Record<string, ActionOptions<Item> | false>;
  /** The changes that "Plan a campaign" offers. `false` takes away one that was configured earlier. */
  recipes?: Record<string, RecipeOptions<Item> | false>;
  check?: Check<Item, Name>;
  source?: RecordSource;
  admin?: { [View in ViewName]?: NameList<Name | NoInfer<Computed>> } & {
    sections?: readonly Section<Name | NoInfer<Computed>>[];
    /** What the admin's search looks in, where that differs from the public one. */
    search?: NameList<Name>;
    /** The default is every field that can be filtered by. */
    filters?: NameList<Name>;
    scopes?: Record<string, Scope | false>;
    /** The default is the title. */
    sort?: Name | `-${Name}` | "updatedAt" | "-updatedAt";
    /** The heading in the sidebar. */
    group?: string;
    /** What a line of the list leads to. */
    opens?: "edit" | "show";
    /** An image field, which the list shows before each title. */
    picture?: Name;
    /** Fields that a form shows only for a record that has a value in them. */
    whenFilled?: readonly Name[];
  };
  /** Makes the records a tree. It names a `toOne` column that points at the same table. */
  tree?: Name;
  holdsRedirects?: boolean;
  /**
   * Where a record is on the site. `slug` is its slug field's value in that locale, if it has one. `path` is the same
   * after the slugs of its ancestors, with slashes between them. It gives a path, or a whole address on one of `frontEnds`.
   */
  sitePath?: (record: { id: number; locale: string; slug: string; path: string }) => string;
}

export interface Scope {
  label?: string;
  where: SQL | ((context: Context) => SQL | undefined);
}

type Awaitable<Value> = Value | Promise<Value>;

/** Each runs inside the write's transaction, which it undoes by throwing. */
export interface WriteHooks<Item = Row> {
  /** Gives further values to store. It runs when a draft is saved, and again when that is published. */
  beforeSave?(write: {
    context: Context;
    values: Partial<Item>;
    before: Partial<Item> | undefined;
  }): Awaitable<Partial<Item> | void>;
  /** Hears of every stored change, also of a move to the trash. */
  afterWrite?(write: { context: Context; action: Action; rows: readonly Item[] }): Awaitable<void>;
}

/** Gives what is wrong with a row as it would be, by field. */
export type Validator<Item = Row, Name extends string = string> = (
  row: Partial<Item>,
  context: Context,
) => Awaitable<{ [Field in Name]?: string | false } | void>;

export interface ActionOptions<Item = Row, Columns extends Builders = Builders> {
  label?: string;
  /** Shown before it runs. */
  help?: string;
  /** Where it is offered. The default is both. */
  on?: readonly ("row" | "selection")[];
  /** The default is `edit`. Whatever it writes is checked by the operation that writes it. */
  right?: ResourceRight;
  danger?: boolean;
  /** Its form, written as columns. */
  args?: Columns;
  fields?: { [Name in keyof Columns]?: FieldOptions };
  /** Is called with up to 500 rows at a time, all in one transaction. The last text that it gives is shown. */
  run(call: {
    context: Context;
    rows: Item[];
    locale: string;
    args: Builders extends Columns ? Values : ValuesOfColumns<Columns>;
  }): Promise<string | void>;
}

export interface CustomAction extends Required<Pick<ActionOptions, "label" | "on" | "right" | "danger" | "run">> {
  name: string;
  help: string | undefined;
  args: Field[];
}

export interface RecipeOptions<Item = Row, Columns extends Builders = Builders> {
  label?: string;
  help?: string;
  /** Its form, written as columns. */
  args?: Columns;
  fields?: { [Name in keyof Columns]?: FieldOptions };
  /**
   * Gives what one market is to get, or nothing to leave it alone. `usual` is what it would get at the start with no
   * campaign. It is called for samples and by preflight too, so it must do nothing else.
   */
  change(call: {
    usual: Item;
    locale: string;
    args: Builders extends Columns ? Values : ValuesOfColumns<Columns>;
  }): Partial<Item> | undefined;
}

export interface Recipe extends Required<Pick<RecipeOptions, "label" | "change">> {
  name: string;
  help: string | undefined;
  args: Field[];
}

/** For preflight: gives what is wrong with a record as a market will get it, by field. It refuses no write. */
export type Check<Item = Row, Name extends string = string> = (planned: {
  item: Item;
  /** What the market would get then with no campaign, if anything. */
  usual: Item | undefined;
  locale: string;
  /** When the version that is checked ends in this market, if it does. */
  until: Date | null;
  context: Context;
}) => Awaitable<{ [Field in Name]?: string | false } | void>;

/** Its id is a whole number from 1. Without a `revision`, one is made from its values. */
export type SourceRecord = Values & { id: number; revision?: number };

export interface SourceQuery {
  search: string;
  /** By field: a value, or conditions such as `{ gte: 3 }`. */
  where: Values;
  /** Fields, with a minus before those that descend. */
  orderBy: readonly string[];
  offset: number;
  limit: number;
}

/** Takes the place of a resource's table, which then only describes the fields. */
export interface RecordSource {
  find(id: number): Promise<SourceRecord | undefined>;
  list(query: SourceQuery): Promise<{ records: SourceRecord[]; total: number }>;
  /** Without an id, it creates. `values` are those that change, and have been validated. */
  save(write: { context: Context; id?: number; values: Values }): Promise<SourceRecord>;
  delete(write: { context: Context; id: number }): Promise<void>;
}

/** A field type on top of a kind of storage, from which it has its filters, diffs, import and export. */
export interface CustomType {
  base: FieldType;
  defaults?: FieldOptions;
  /** Checks a value further, after its base has. */
  schema?: (field: Field) => z.ZodType;
  /** Gives a value where none is entered. */
  fill?: (row: Values, field: Field, resource: Resource) => unknown;
  /** Checks or completes a write's new values against the database, all at once. Gives one result for each. */
  prepare?: (tx: Context, values: readonly unknown[], field: Field) => Promise<Prepared[]>;
  /** A stored value as the REST API gives it to readers. */
  present?: (value: unknown, field: Field, config: Config) => unknown;
  /** For the OpenAPI document: a value that is not empty. The default is its base's, or anything where `present` has a say. */
  jsonSchema?: (field: Field, form: ValueForm, config: Config) => JsonSchema | undefined;
}

/** The half of a plugin that runs on the server and in the command line. */
export interface Plugin {
  name: string;
  fieldTypes?: Record<string, CustomType>;
  /** For every field of a type. */
  fieldDefaults?: Partial<Record<string, FieldOptions>>;
  /** Gives options that lie under a resource's own. */
  beforeDefaults?: (definition: ResourceDefinition & { name: string }) => ResourceOptions | undefined | false;
  /** Sees the resource as it is so far, and gives options that lie over it. */
  afterDefaults?: (resource: Resource) => ResourceOptions | undefined | false;
  /** Runs when a purge of the trash has been stored. If it throws, that is logged, and the purge stands. */
  afterPurge?: (context: Context) => Promise<void>;
  pages?: Record<string, PluginPage>;
  /** They come before the built-in ones. */
  translationEngines?: readonly TranslationEngine[];
  /** Each is a route, an entry in the OpenAPI document, a server action, or all three. */
  operations?: readonly Operation[];
  /** Under `/api/v1`. They are tried before the built-in ones. */
  routes?: Routes;
  /** Describes those routes in the OpenAPI document, under the same patterns. */
  openapi?: Descriptions;
  /** Wraps every call of the REST API. The first plugin's is the outermost. */
  middleware?: (request: Request, next: (request: Request) => Promise<Response>) => Promise<Response>;
  /** Sees each request for a page of the site first, and may answer it. */
  pageMiddleware?: (request: Request) => Response | undefined | Promise<Response | undefined>;
}

/** A page of the admin at `/admin/<its name>`. Its component is in the admin's half of the plugin. */
export interface PluginPage {
  label: string;
  /** The heading in the sidebar. */
  group?: string;
  /** The default is `read`. */
  right?: Right;
  /** What it gives goes to the browser, as the component's `data`. */
  load?: (context: Context, query: Partial<Record<string, string>>) => Promise<unknown>;
}

/** What a schema may depend on. The resources are narrowed to what the document's reader may see. */
export interface Site {
  config: Config;
  resources: readonly Resource[];
  /** Only for a route that each resource has. */
  resource: Resource;
}

/** What an operation takes and gives, and where. */
export interface Contract {
  /** A subject and a verb, such as `drafts.publish`. */
  id: string;
  summary: string;
  description?: string;
  /** Its heading in the reference. The default is the resource, or else the id's subject. */
  tag?: string;
  /** Such as `POST events/:id/end`. If the path begins with `:resource`, each resource has a route of its own. */
  http?: HttpLine;
  /** The resources that it is offered for. The default is all. */
  resources?: (resource: Resource) => boolean;
  input?: z.ZodObject;
  /**
   * The inputs that are properties of the body, or the one that is the body. The rest are in the path or the query.
   * The default is all that are not in the path, and none for GET and DELETE.
   */
  body?: readonly string[] | string;
  /** The most that the body may have. The default is 1 MiB. */
  maxBytes?: number;
  /** The media types of a body that is a file. */
  takesFile?: readonly string[];
  /** Without one, nothing is given back, whatever `run` returns. */
  output?: z.ZodType;
  status?: 201;
  /** Describes the route several times, each with a value in place of a parameter. */
  cases?: (site: Site) => Partial<Contract>[];
}

export interface Conduct {
  /** Checked ahead of the input, so that a caller without it hears nothing else. `run` checks all that is finer. */
  right?: Right;
  /** The default is that a GET does. */
  onlyReads?: boolean;
  /** Whether the admin's page is read anew after a success. The default is yes, unless it only reads or is a dry run. */
  refresh?: boolean;
}

export interface Operation<Id = string, Input = unknown, Result = unknown, IsAdmin = boolean>
  extends Contract, Conduct {
  id: Id & string;
  input: z.ZodObject;
  /** Whether the admin may call it. */
  admin: IsAdmin;
  /** What `run` is given before its input: a context, that and a resource, or an engine with nobody signed in. */
  needs: "context" | "resource" | "engine";
  run: (...given: never[]) => Promise<unknown>;
  /** Never there. It carries the types to the admin's client. */
  types?: { input: Input; result: Result };
}

/** One request, as a route sees it. */
export interface Call {
  /** Its clock stands still for the request. */
  engine: Engine;
  /** The token's holder, if there is a token. */
  actor: Actor | undefined;
  request: Request;
  query: URLSearchParams;
  /** The decoded path segments that the route's pattern names. */
  params: Partial<Record<string, string>>;
}

export type ReadCall = Omit<Call, "request">;

export type Handler = ((call: Call) => Promise<Response>) & { read?: (call: ReadCall) => Promise<object> };

/** Patterns such as `events/:id`, and what each method does there. */
export type Routes = Record<string, Partial<Record<Method, Handler>>>;

/** Texts of one event that are alike in their window and their readiness. */
export interface EventCatalogs extends PublishingState {
  name: string;
  eventId: number;
  catalogs: Catalogs;
}

/** A site's store, with the parts of it that the workbench looks into. */
export interface SiteMessages {
  store: MessageStore;
  database: DatabaseBackend & { ofEvents(): readonly EventCatalogs[] };
  files: MessageBackend;
  /** Collects the keys that code asks for in vain. */
  missing: { note(key: string, defaultText?: string): void; flush(): Promise<void> };
}

export interface Computation<Value> {
  key: string;
  /** Is given an engine that notes what is read through it. */
  compute: (engine: Engine & { reads: Reads }) => Promise<Value>;
  /** In bytes. */
  sizeOf?: (value: Value) => number;
  /** `false` only works out how long the answer holds. */
  isKept?: boolean;
}

/** A server's memory of answers, each kept until a write or the schedule changes it. */
export interface AnswerCache {
  readonly changes: ChangeLog;
  readonly settings: CacheSettings;
  /** Whether the writes of other processes are being heard of. */
  readonly isTrusted: boolean;
  readonly replica: ReadReplica | undefined;
  peek<Value>(key: string, now: Date): Entry<Value> | undefined;
  get<Value>(engine: Engine, computation: Computation<Value>): Promise<Entry<Value>>;
}

export interface ReadReplica {
  readonly isCurrent: boolean;
  choose<Given extends Engine>(engine: Given): Given;
  distrust(): void;
}
