"use client";
import dynamic from "next/dynamic";

/** Only a site with domains loads it. */
export const LazyDomainLinks = dynamic(async () => (await import("./domain-links")).DomainLinks);
