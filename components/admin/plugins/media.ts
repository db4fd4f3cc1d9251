import { Images } from "lucide-react";
import dynamic from "next/dynamic";
import type { ImageValue } from "@/lib/schema/media/value";
import type { AdminPlugin, FieldViews } from "./admin-plugin";

const views: FieldViews = {
  Control: dynamic(async () => (await import("../fields/media/control")).MediaControl),
  Display: dynamic(async () => (await import("../fields/media/display")).MediaDisplay),
  // A group's differences are shown as text, so this changes with the crop and the focal point too.
  text(value) {
    const { name, crop, focus, alt } = value as Partial<ImageValue>;
    const details = [
      alt,
      crop && `${crop.width}×${crop.height}+${crop.x}+${crop.y}`,
      focus && `⌖ ${focus.x} ${focus.y}`,
    ].filter(Boolean);
    return details.length > 0 ? `${name} (${details.join(", ")})` : name;
  },
};

export const mediaPlugin: AdminPlugin = {
  fields: { image: views, file: views },
  pages: { media: dynamic(async () => (await import("../media/media-screen")).MediaScreen) },
  pageIcons: { media: Images },
};
