import type { Context } from "../access/context";
import type { Right } from "../access/roles";
import type { Operation } from "../contracts/operation";
import type { Routes } from "../delivery/route";
import type { CustomType } from "../fields/custom-type";
import type { FieldOptions } from "../fields/field-options";
import type { Descriptions } from "../openapi/description";
import type { Resource, ResourceDefinition } from "../resources/resource";
import type { ResourceOptions } from "../resources/resource-options";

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
