import { ADMIN_SOURCE_LOCALE } from "../../formats/messages/scopes";
import type { Context, Wording } from "../types";

const AS_WRITTEN: Wording = { language: ADMIN_SOURCE_LOCALE, label: (text) => text };

export const wordingOf = (context: Context): Wording => context.wording ?? AS_WRITTEN;
