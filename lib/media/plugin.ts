import type { Plugin } from "../plugins/plugin";
import type { FileConfig, ImageConfig } from "./accept";
import { fileType, imageType } from "./field-types";
import { libraryView } from "./library-view";
import { mediaDescriptions } from "./openapi";
import { removeNoLongerUsed } from "./remove";
import { mediaRoutes } from "./routes";

declare module "../fields/field-options" {
  interface FieldTypeConfigs {
    image: ImageConfig;
    file: FileConfig;
  }
}

export const mediaPlugin: Plugin = {
  name: "media",
  fieldTypes: { image: imageType, file: fileType },
  pages: { media: { label: "Media", load: libraryView } },
  routes: mediaRoutes,
  openapi: mediaDescriptions,
  afterPurge: removeNoLongerUsed,
};
