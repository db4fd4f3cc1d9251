"use client";
import { defineAdmin } from "./components/admin/plugins/define-admin";

/** The browser's half of the plugins in almanac.config.ts. */
export const AdminPlugins = defineAdmin([]);
