import type { Actor, Config } from "../../model/types";
import { routesOf } from "../rest/route-table";
import { documentOf } from "./describe-routes";

/** Has the fields that the actor may see. Without an actor, those are a visitor's: a private field is not even named. */
export const openApiDocument = (config: Config, actor?: Actor): object => documentOf(routesOf(config), config, actor);
