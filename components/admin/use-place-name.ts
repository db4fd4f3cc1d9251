import { useSite } from "./site-context";

/** A version and a language, as far as a record has them: "Winter sale · German (Germany)". */
export function usePlaceName(): (place: { version?: string; locale?: string }) => string {
  const { localeName } = useSite();
  return ({ version, locale }) => [version, locale && localeName(locale)].filter(Boolean).join(" · ");
}
