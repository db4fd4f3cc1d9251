export { noted } from "./column-notes";
export { contentTable } from "./content-table";
export { blocks, group } from "./group/column";
export { file, image } from "./media/columns";
export { redirectTable } from "./redirects";
export { toMany, toOne } from "./relations";
export type { ContentTable } from "./table-info";
export { locale, schedule, version, visible } from "./traits";
