import { Images } from "lucide-react";
import dynamic from "next/dynamic";
import type { ImageValue } from "@/lib/media/value";
import type { AdminPlugin, FieldViews } from "./admin-plugin";

const views: FieldViews = {
  Control: dynamic(async () => (await import("../fields/media/control")).MediaControl),
  Display: dynamic(async () => (await import("../fields/media/display")).MediaDisplay),
  text(value) {
    const { name, alt } = value as Partial<ImageValue>;
    return alt ? `${name} (${alt})` : name;
  },
};

export const mediaPlugin: AdminPlugin = {
  fields: { image: views, file: views },
  pages: { media: dynamic(async () => (await import("../media/media-screen")).MediaScreen) },
  pageIcons: { media: Images },
};
