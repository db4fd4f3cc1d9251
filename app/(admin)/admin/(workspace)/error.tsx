"use client";
export { ErrorScreen as default } from "@/components/admin/shell/problem-screens";
