export { DELETE, GET, OPTIONS, PATCH, POST, PUT } from "almanac-cms/mount/api";
