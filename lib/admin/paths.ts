import { ADMIN_PATH, canonicalPath, isUnder, TRANSFER_PATH } from "../base/network/mount-paths";

type Query = Record<string, string | number | undefined>;

/** Parameters that are empty are left out. */
export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

export function listPath(resource: string, query: Query = {}): string {
  return withQuery(`${ADMIN_PATH}/${resource}`, query);
}

export function newRecordPath(resource: string, locale?: string, parent?: number): string {
  return withQuery(`${ADMIN_PATH}/${resource}/new`, { locale, parent });
}

export const treePath = (resource: string, locale?: string): string =>
  withQuery(`${ADMIN_PATH}/${resource}/tree`, { locale });

interface Address {
  id: number;
  version?: string;
  locale?: string;
}

export function rowPath(resource: string, row: Address, query: Query = {}): string {
  return withQuery(`${ADMIN_PATH}/${resource}/${row.id}`, { version: row.version, locale: row.locale, ...query });
}

export function showPath(resource: string, { id, version, locale }: Address): string {
  return withQuery(`${ADMIN_PATH}/${resource}/${id}/show`, { version, locale });
}

/** Where a record's line in a list leads. */
export function openPath({ name, admin }: { name: string; admin: { opens: "edit" | "show" } }, row: Address): string {
  return (admin.opens === "show" ? showPath : rowPath)(name, row);
}

export const columnsCookie = (resource: string): string => `almanac.columns.${resource}`;

export function historyPath(resource: string, { id, version, locale }: Address): string {
  return withQuery(`${ADMIN_PATH}/${resource}/${id}/history`, { version, locale });
}

export function comparePath(
  resource: string,
  id: number,
  query: { left?: string; right?: string; locale: string },
): string {
  return withQuery(`${ADMIN_PATH}/${resource}/${id}/compare`, query);
}

type PublishingPage =
  "activity" | "calendar" | "changes" | "drafts" | "events" | "preflight" | "previews" | "reviews" | "trash";

export function publishingPath(page: PublishingPage, query: Query = {}): string {
  return withQuery(`${ADMIN_PATH}/publishing/${page}`, query);
}

/** A page of a front end, under the editor's bar. The locale counts where the address does not tell one. */
export const frontEndPath = (to: string, locale?: string): string =>
  withQuery(`${ADMIN_PATH}/publishing/site`, { to, locale });

export const TRANSLATIONS_PATH = `${ADMIN_PATH}/translations`;

export const MESSAGES_PATH = `${TRANSLATIONS_PATH}/messages`;

export const queuePath = (query: Query = {}): string => withQuery(`${TRANSLATIONS_PATH}/queue`, query);

export const RUNS_PATH = `${TRANSLATIONS_PATH}/machine`;

export const accessPath = (page: "account" | "tokens" | "users"): string => `${ADMIN_PATH}/access/${page}`;

export const WEBHOOKS_PATH = `${ADMIN_PATH}/access/webhooks`;

export const webhookPath = (id: number): string => `${WEBHOOKS_PATH}/${id}`;

export function eventPath(id: number, query: Query = {}): string {
  return withQuery(`${publishingPath("events")}/${id}`, query);
}

/** Where the browser sends a file, or asks for one. */
export const transferAddress = (name: string): string => canonicalPath(`${TRANSFER_PATH}/${name}`);

/** Where to go after signing in: an address in the admin, never another site's. */
export function returnPath(wanted: string | null | undefined): string {
  if (!wanted || !isUnder(ADMIN_PATH, wanted)) return ADMIN_PATH;
  const url = new URL(wanted, "http://localhost");
  url.searchParams.delete("_rsc");
  return isUnder(ADMIN_PATH, url.pathname) ? url.pathname + url.search : ADMIN_PATH;
}

/** Where a sign-in in a second tab ends. */
export const SIGNED_IN_PATH = `${ADMIN_PATH}/sign-in/done`;

export function signInPath(from: string | null, query: Query = {}): string {
  const next = returnPath(from);
  return withQuery(`${ADMIN_PATH}/sign-in`, { next: next === ADMIN_PATH ? undefined : next, ...query });
}

export type SearchParams = Record<string, string | string[] | undefined>;

/** A parameter that is given twice counts as its first value. */
export function firstValues(params: SearchParams): Partial<Record<string, string>> {
  return Object.fromEntries(Object.entries(params).map(([name, value]) => [name, [value].flat()[0]]));
}
