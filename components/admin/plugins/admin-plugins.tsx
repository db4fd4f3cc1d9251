"use client";
import { type ComponentType, createContext, createElement, type ReactNode, use } from "react";
import type { Field } from "@/lib/model/resources/field";
import type { AdminPlugin, FieldViews, SlotProps } from "./admin-plugin";

export const AdminPluginsContext = createContext<readonly AdminPlugin[]>([]);

/** What the plugins have under each name, in the order in which the names first appeared. */
export function entriesOf<Entry>(
  plugins: readonly AdminPlugin[],
  pick: (plugin: AdminPlugin) => Record<string, Entry | null> | undefined,
): [string, Entry][] {
  const merged = new Map(plugins.flatMap((plugin) => Object.entries(pick(plugin) ?? {})));
  return [...merged].filter((entry): entry is [string, Entry] => entry[1] !== null);
}

export function useFieldViews(): (field: Field) => FieldViews {
  const plugins = use(AdminPluginsContext);
  return ({ type, custom = "" }) =>
    Object.assign({}, ...[type, custom].flatMap((name) => plugins.map(({ fields }) => fields?.[name]))) as FieldViews;
}

export function Slot<Name extends keyof SlotProps>({ name, props }: { name: Name; props: SlotProps[Name] }): ReactNode {
  const entries = entriesOf(
    use(AdminPluginsContext),
    ({ slots }) => slots?.[name] as Record<string, ComponentType<object> | null> | undefined,
  );
  return entries.map(([key, Component]) => createElement(Component, { ...props, key }));
}

export function PluginPage({ name, data }: { name: string; data: unknown }): ReactNode {
  const [, Page] = entriesOf(use(AdminPluginsContext), ({ pages }) => pages).find(([other]) => other === name) ?? [];
  if (!Page) throw new Error(`The page "${name}" has no component in almanac.admin.tsx.`);
  return createElement(Page, { data: data as never });
}
