/** The operations that the admin calls without being asked to, on a route of their own. */
export const BACKGROUND_OPERATIONS = [
  "form.presence",
  "records.listThreads",
  "records.mentionable",
  "comments.mentionable",
  "comments.read",
] as const;
