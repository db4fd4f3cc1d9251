"use client";
import dynamic from "next/dynamic";

/** Only a client component can split code off, and a visitor is to download none of it. */
export const LazyToolbar = dynamic(async () => (await import("./tools")).Tools, { ssr: false });
