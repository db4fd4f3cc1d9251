import { notFound, redirect } from "next/navigation";
import { listPath } from "@/lib/admin/paths";
import { adminContext } from "@/server/session";

export default async function AdminHome(): Promise<never> {
  const [first] = (await adminContext()).config.resources;
  redirect(listPath(first?.name ?? notFound()));
}
