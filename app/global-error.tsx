"use client";
// i18n-ignore-file
import type { ReactNode } from "react";

/** Shown when a root layout fails, as it does without a database. No messages or styles can be counted on then. */
export default function GlobalError({ retry }: { retry: () => void }): ReactNode {
  return (
    <html lang="en" style={{ colorScheme: "light dark" }}>
      <body style={{ fontFamily: "system-ui, sans-serif", textAlign: "center", padding: "20vh 1rem" }}>
        <title>Not available</title>
        <h1>This page is not available right now</h1>
        <button style={{ font: "inherit", padding: "0.5rem 1rem" }} onClick={retry}>
          Try again
        </button>
      </body>
    </html>
  );
}
