import { jsonb } from "drizzle-orm/pg-core";
import { noted } from "../column-notes";
import type { FileValue, ImageValue } from "./value";

/** A column that holds an uploaded image, with its crop, focal point and alt text. */
export const image = () => noted(jsonb().$type<ImageValue>(), { type: "image" });

/** A column that holds an upload of any type. */
export const file = () => noted(jsonb().$type<FileValue>(), { type: "file" });
