import { notFound } from "next/navigation";

/** Keeps unknown addresses in the admin: without this, `admin` would be tried as a locale of the site. */
export default function UnknownPage(): never {
  notFound();
}
