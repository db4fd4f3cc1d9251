// almanac-cms/server: what a page, a route or a server action of the app calls.
export { Picture } from "@/components/media/picture";
export type { ActionResult } from "@/lib/admin/action-result";
export { firstValues, type SearchParams } from "@/lib/admin/paths";
export { lenientPageNumber } from "@/lib/content/reads/paging";
export { sitemapFile, sitemapIndex } from "@/lib/features/sitemap/sitemap";
export { decodeSlug, slugSpellings } from "@/lib/model/fields/slug/slugify";
export { parseId } from "@/lib/schema/row";
export { menuLinks, recordAt, sitePaths } from "./addresses";
export { pageAlternates, recordAlternates, recordMetadata } from "./alternates";
export { content } from "./content";
export { domainUrl, linkTo } from "./domains";
export { requestEngine, siteUrl, uncached } from "./engine";
export { pageLocale } from "./locale";
export { getText, messageStore } from "./messages";
export { runAction, runAndRefresh } from "./run-action";
export { adminContext, userContext } from "./session";
