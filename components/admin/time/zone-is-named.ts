import { createContext } from "react";

/** True inside the admin, whose screens name the site's zone in their header. The editor's tools on the site have none. */
export const ZoneIsNamed = createContext(false);
