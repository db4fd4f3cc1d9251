import { defineConfig } from "almanac-cms";
import {
  approval,
  authorResource,
  bannerResource,
  bookResource,
  frontEnd,
  pageResource,
  homeResource,
  menuResource,
  redirectsResource,
  settingsResource,
} from "./db/resources";

export default defineConfig({
  name: "Almanac Books",
  locales: ["en-US", "de-DE", "de-CH", "ja-JP", "ar-SA"],
  globalLocale: "en-US",
  fallbacks: { "de-CH": ["de-DE"] },
  domains: JSON.parse(process.env.ALMANAC_DEMO_DOMAINS || "{}") as Record<string, []>,
  timeZone: "Europe/Berlin",
  timeZones: { "en-US": "America/New_York", "de-CH": "Europe/Zurich", "ja-JP": "Asia/Tokyo", "ar-SA": "Asia/Riyadh" },
  resources: [
    bookResource,
    authorResource,
    bannerResource,
    pageResource,
    homeResource,
    menuResource,
    redirectsResource,
    settingsResource,
  ],
  messages: { approval },
  signIn: {
    secondFactorFor: process.env.SECOND_FACTOR_ROLES?.match(/[^\s,]+/g) ?? [],
    providers: {
      company: {
        label: "Company account",
        issuer: process.env.OIDC_ISSUER,
        clientId: process.env.OIDC_CLIENT_ID,
        clientSecret: process.env.OIDC_CLIENT_SECRET,
        groups: [
          { group: "cms-admins", role: "admin" },
          { group: "cms-editors", role: "editor" },
          { group: "cms-german", role: "translator", editLocales: ["de-DE", "de-CH"] },
        ],
      },
    },
  },
  frontEnds: frontEnd ? [frontEnd] : [],
  sitePages: (locale) => [`${frontEnd}/${locale}`, `${frontEnd}/${locale}/books`],
  webhooks: { allow: process.env.ALMANAC_WEBHOOK_ALLOW?.match(/[^\s,]+/g) ?? [] },
  demo: async (context) => (await import("./db/demo/fill")).fillWithDemo(context),
});
