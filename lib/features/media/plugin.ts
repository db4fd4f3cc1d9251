import type { Plugin } from "../../model/types";
import type { FileConfig, ImageConfig } from "./accept";
import { fileType, imageType } from "./field-types";
import { libraryView } from "./library-view";
import { removeNoLongerUsed } from "./remove";

declare module "../../model/fields/field-options" {
  interface FieldTypeConfigs {
    image: ImageConfig;
    file: FileConfig;
  }
}

export const mediaPlugin: Plugin = {
  name: "media",
  fieldTypes: { image: imageType, file: fileType },
  pages: { media: { label: "Media", load: libraryView } },
  afterPurge: removeNoLongerUsed,
};
