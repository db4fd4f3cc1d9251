"use client";
import { defineAdmin } from "almanac-cms/admin";

/** The browser's half of the plugins in almanac.config.ts. */
export const AdminPlugins = defineAdmin([]);
