import "server-only";
import type { Metadata } from "next";
import { notFound, redirect } from "next/navigation";
import config from "@/almanac.config";
import { can } from "@/lib/access/context";
import { seenResources } from "@/lib/access/seen";
import { pluginPages } from "@/lib/admin/describe-site";
import { accessPath, firstValues, type SearchParams } from "@/lib/admin/paths";
import { findResource } from "@/lib/config/find-resource";
import { isAlmanacError } from "@/lib/errors/almanac-error";
import type { Context, Resource } from "@/lib";
import { adminWording, getText } from "./messages";
import { adminContext } from "./session";

export interface AdminPageProps<Params = unknown> {
  params: Promise<Params>;
  searchParams: Promise<SearchParams>;
}

export type Query = Partial<Record<string, string>>;

/** What every page about content begins with: the signed-in user, and the address's query. */
export async function openPage(props: AdminPageProps): Promise<{ context: Context; query: Query }> {
  const context = await adminContext();
  if (!can(context, "read")) redirect(accessPath("account"));
  return { context, query: firstValues(await props.searchParams) };
}

/** As the user sees it. One that they may not read is a 404, like one that is not there. */
export function readableResource(context: Context, name = ""): Resource {
  return findResource({ resources: seenResources(context) }, name) ?? notFound();
}

export async function openResourcePage(
  props: AdminPageProps<{ resource: string }>,
): Promise<{ context: Context; query: Query; resource: Resource }> {
  const page = await openPage(props);
  return { ...page, resource: readableResource(page.context, (await props.params).resource) };
}

export function undefinedIfMissing(error: unknown): undefined {
  if (isAlmanacError(error) && error.code === "not-found") return undefined;
  throw error;
}

export async function orNotFound<Value>(reading: Promise<Value>): Promise<Value> {
  return (await reading.catch(undefinedIfMissing)) ?? notFound();
}

export async function resourceMetadata({ params }: AdminPageProps<{ resource: string }>): Promise<Metadata> {
  const { resource: name } = await params;
  const label = (findResource(config, name) ?? pluginPages({ config }).get(name))?.label;
  return { title: label && (await adminWording()).label(label) };
}

/** The `generateMetadata` of a page whose title is one of the admin's sentences. */
export const titled = (sentence: string) => async (): Promise<Metadata> => ({ title: (await getText())(sentence) });
