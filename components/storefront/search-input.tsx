"use client";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";

export function SearchInput({ label }: { label: string }): ReactNode {
  const search = useSearchParams().get("q") ?? "";
  return (
    <input
      key={search}
      type="search"
      name="q"
      defaultValue={search}
      maxLength={200}
      placeholder={label}
      aria-label={label}
    />
  );
}
