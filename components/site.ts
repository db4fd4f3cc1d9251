// almanac-cms/site: the components that a site puts into its layout.
export { PreviewBanner } from "./inline-edit/preview-banner";
export { SiteTools } from "./inline-edit/site-tools";
export { ClientMessages } from "./intl/client-messages";
export { KeepFresh } from "./ui/keep-fresh";
