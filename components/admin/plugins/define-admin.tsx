import type { ComponentType, ReactNode } from "react";
import "../../ui/without-eval";
import type { AdminPlugin } from "./admin-plugin";
import { AdminPluginsContext } from "./admin-plugins";
import { fieldsPlugin } from "./fields";
import { inheritancePlugin } from "./inheritance";
import { localesPlugin } from "./locales";
import { mediaPlugin } from "./media";
import { publishingPlugin } from "./publishing";
import { transferPlugin } from "./transfer";

const BUILT_IN = [fieldsPlugin, mediaPlugin, publishingPlugin, localesPlugin, inheritancePlugin, transferPlugin];

/** Gives the component that puts a site's plugins, after the built-in ones, around the admin. */
export function defineAdmin(plugins: readonly AdminPlugin[] = []): ComponentType<{ children: ReactNode }> {
  const all = [...BUILT_IN, ...plugins];
  return function AdminPlugins({ children }) {
    return <AdminPluginsContext value={all}>{children}</AdminPluginsContext>;
  };
}
