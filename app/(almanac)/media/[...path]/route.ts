export { GET, HEAD } from "almanac-cms/mount/media";
