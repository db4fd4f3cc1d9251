// What a site's own code imports. Tables import `./schema`, which drizzle-kit can load without the rest.
export { type Actor, type Context, systemActor } from "./access/context";
export { type Config, defineConfig } from "./config/config";
export type { Engine } from "./config/engine";
export type { Page } from "./content/paging";
export { type ItemOf, type Reader, reader, type RowOf, type SortKey } from "./content/reader";
export { AlmanacError, isAlmanacError } from "./errors/almanac-error";
export { createEvent } from "./events/create-event";
export { deleteEvent } from "./events/delete-event";
export { getEvent, listEvents } from "./events/read-events";
export { updateEvent } from "./events/update-event";
export { type ValuesOf, type Writer, writer } from "./operations/writer";
export { type Resource, resource } from "./resources/resource";
