export { default, generateMetadata } from "almanac-cms/mount/page";
