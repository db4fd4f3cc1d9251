import dynamic from "next/dynamic";

export const TranslationAids = dynamic(async () => (await import("./translation-aids")).TranslationAids, {
  ssr: false,
});
