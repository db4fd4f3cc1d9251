import { defineConfig } from "almanac-cms";

export default defineConfig({
  name: "Site",
  locales: ["en-US"],
  globalLocale: "en-US",
  timeZone: "UTC",
  resources: [],
  sitePages: (locale) => [`/${locale}`],
});
