export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

/** The zones to offer, with the given one among them however the runtime spells it. */
export function timeZoneNames(include: string): string[] {
  return [...new Set([include, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();
}
