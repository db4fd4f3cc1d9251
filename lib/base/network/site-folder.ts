/** `db/…` or `locales/…` from the app's root, wherever the configuration's `folder` puts them. */
export const inSiteFolder = ({ folder }: { folder?: string }, path: string): string =>
  folder ? `${folder}/${path}` : path;
