import { notFound } from "next/navigation";

/** Brings unknown addresses into the site's layout, so that their 404 is in the visitor's language. */
export default function UnknownPage(): never {
  notFound();
}
