import type { Actor, Config } from "../config/types";
import { routesOf } from "../delivery/route-table";
import { documentOf } from "./describe-routes";

/** Has the fields that the actor may see. Without an actor, those are a visitor's: a private field is not even named. */
export const openApiDocument = (config: Config, actor?: Actor): object => documentOf(routesOf(config), config, actor);
