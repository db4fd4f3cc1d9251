import { defineConfig, resource } from "../../lib";
import { topics } from "./tables";

export const topicsConfig = defineConfig({
  name: "Topics",
  locales: ["en-US", "de-DE", "sv-SE"],
  resources: [resource(topics, { fields: { secret: { private: true } } })],
});
