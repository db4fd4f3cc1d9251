import "server-only";
import type { ReactNode } from "react";
import { AlmanacError } from "@/lib/base/errors/almanac-error";
import type { Right } from "@/lib/model/access/roles";
import { seenResources } from "@/lib/model/access/seen";
import { findResource } from "@/lib/model/config/find-resource";
import type { Context, Resource } from "@/lib/model/types";
import { parseId } from "@/lib/schema/row";
import { getText } from "../messages";

export type Values = Partial<Record<string, string>>;

export interface Address {
  /** The path segments that the screen's pattern names. */
  params: Values;
  query: Values;
}

export interface Visit extends Address {
  context: Context;
}

export type Screen = { title: (params: Values) => Promise<string | undefined> } & (
  | {
      /** Without the right, the screen is not found. The default is `read`. */
      needs?: Right | "nothing" | ((params: Values) => Right);
      render: (visit: Visit) => Promise<ReactNode> | ReactNode;
    }
  | {
      /** For a screen that is seen before signing in. */
      renderForAnyone: (address: Address) => Promise<ReactNode>;
    }
);

/** By pattern, such as `publishing/events/:id`. The first that fits is taken. */
export type Screens = Record<string, Screen>;

/** The title of a screen that is one of the admin's sentences. */
export const titled = (sentence: string) => async (): Promise<string> => (await getText())(sentence);

/** Shows "not found" in place of the screen, as any such error from the engine does. */
export function missing(): never {
  throw new AlmanacError("not-found", "There is no such screen.");
}

export const idOf = ({ params }: Address): number => parseId(params.id) ?? missing();

/** As the user sees it. One that they may not read is not found, like one that is not there. */
export function readableResource(context: Context, name = ""): Resource {
  return findResource({ resources: seenResources(context) }, name) ?? missing();
}
