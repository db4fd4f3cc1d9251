// almanac-cms/react: what any component of the site may use, in the browser too.
export { withQuery } from "@/lib/admin/paths";
export { withBase } from "@/lib/base/network/mount-paths";
export { readableSize } from "@/lib/features/media/readable-size";
export { fileUrl, rendition } from "@/lib/features/media/urls";
export { money, range } from "@/lib/formats/messages/format/format-icu";
export { fieldLanguage } from "@/lib/model/localization/field-language";
export { languageAttributes, localeName, textDirection } from "@/lib/model/localization/display";
export { localeCookie } from "@/lib/model/localization/locale-cookie";
export { useTranslate } from "./intl/use-translate";
export { AppLink } from "./ui/app-link";
export { useLinkTo, usePagePath } from "./ui/links-context";
export { RichText } from "./ui/rich-text";
