import "server-only";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import config from "@/almanac.config";
import { firstValues, type SearchParams } from "@/lib/admin/paths";
import { findResource } from "@/lib/config/find-resource";
import { isAlmanacError } from "@/lib/errors/almanac-error";
import type { Context, Resource } from "@/lib";
import { adminContext } from "./session";

export interface AdminPageProps<Params = unknown> {
  params: Promise<Params>;
  searchParams: Promise<SearchParams>;
}

export type Query = Partial<Record<string, string>>;

/** What every admin page begins with: the signed-in user, and the address's query. */
export async function openPage(props: AdminPageProps): Promise<{ context: Context; query: Query }> {
  return { context: await adminContext(), query: firstValues(await props.searchParams) };
}

export async function openResourcePage(
  props: AdminPageProps<{ resource: string }>,
): Promise<{ context: Context; query: Query; resource: Resource }> {
  const page = await openPage(props);
  return { ...page, resource: findResource(config, (await props.params).resource) ?? notFound() };
}

export function undefinedIfMissing(error: unknown): undefined {
  if (isAlmanacError(error) && error.code === "not-found") return undefined;
  throw error;
}

export async function orNotFound<Value>(reading: Promise<Value>): Promise<Value> {
  return (await reading.catch(undefinedIfMissing)) ?? notFound();
}

export async function resourceMetadata({ params }: AdminPageProps<{ resource: string }>): Promise<Metadata> {
  return { title: findResource(config, (await params).resource)?.label };
}
