// Almanac's own tables. Export yours from here too, then run `npm run migrate`.
export * from "almanac-cms/tables";
