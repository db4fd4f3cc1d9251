"use client";
import { defineAdmin } from "almanac-cms/admin";
import { BookOpen, FileText, House, Megaphone, Menu, PenLine, Signpost } from "lucide-react";

const pageIcons = {
  books: BookOpen,
  authors: PenLine,
  banners: Megaphone,
  pages: FileText,
  home: House,
  menu: Menu,
  redirects: Signpost,
};

/** The browser's half of the plugins in almanac.config.ts. */
export const AdminPlugins = defineAdmin([{ pageIcons }]);
