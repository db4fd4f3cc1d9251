import { ARABIC } from "./ar-sa";
import { SWISS_GERMAN } from "./de-ch";
import { GERMAN } from "./de-de";
import { JAPANESE } from "./ja-jp";
import type { Translation } from "./translation";

export const TRANSLATIONS: readonly Translation[] = [GERMAN, SWISS_GERMAN, JAPANESE, ARABIC];
