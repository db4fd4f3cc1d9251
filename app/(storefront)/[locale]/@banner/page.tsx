// A slot rather than part of the layout, because Next renders a layout only once while a visitor browses.
export { PreviewBanner as default } from "almanac-cms/site";
