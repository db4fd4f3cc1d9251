import { withBase } from "@/lib/network/mount-paths";

// almanac-cms/react: what any component of the site may use, in the browser too.
export { withQuery } from "@/lib/admin/paths";
export { languageAttributes, localeName, textDirection } from "@/lib/localization/display";
export { localeCookie } from "@/lib/localization/locale-cookie";
export { readableSize } from "@/lib/media/readable-size";
export { fileUrl, rendition } from "@/lib/media/urls";
export { money, range } from "@/lib/messages/format/format-icu";
export { withBase } from "@/lib/network/mount-paths";
export { useTranslate } from "./intl/use-translate";
export { AppLink } from "./ui/app-link";
export { RichText } from "./ui/rich-text";
