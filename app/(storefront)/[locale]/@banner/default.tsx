export { PreviewBanner as default } from "almanac-cms/site";
