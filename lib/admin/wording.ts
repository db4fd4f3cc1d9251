import type { Context, Wording } from "../config/types";
import { ADMIN_SOURCE_LOCALE } from "../messages/scopes";

const AS_WRITTEN: Wording = { language: ADMIN_SOURCE_LOCALE, label: (text) => text };

export const wordingOf = (context: Context): Wording => context.wording ?? AS_WRITTEN;
