// almanac-cms/site: the server components that a site puts into its layout.
export { PreviewBanner } from "./inline-edit/preview-banner";
export { SiteTools } from "./inline-edit/site-tools";
export { ClientMessages } from "./intl/client-messages";
