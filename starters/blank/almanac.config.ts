import { defineConfig } from "./lib";

export default defineConfig({
  name: "Site",
  locales: ["en-US"],
  globalLocale: "en-US",
  timeZone: "UTC",
  resources: [],
  sitePages: (locale) => [`/${locale}`],
});
