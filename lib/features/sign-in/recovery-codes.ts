import { randomInt } from "node:crypto";
import { hashSecret } from "../../base/network/secret-token";

/** Without the letters and digits that look alike. */
const ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");

/** Each has 79 random bits, so a fast hash keeps it. */
export const newRecoveryCodes = (): string[] =>
  Array.from({ length: 10 }, () => Array.from({ length: 4 }, group).join("-"));

/** A code of either kind without spaces, dashes and capitals, and with the digits of any keyboard as 0 to 9. */
export const plainCode = (typed: string): string =>
  typed
    .normalize("NFKC")
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\s-]/g, "")
    .toLowerCase();

export const hashRecoveryCode = (code: string): string => `sha256:${hashSecret(plainCode(code))}`;

/** better-auth would encrypt them. Hashes cannot be read back, and outlast a change of the site's secret. */
export const storedAsHashes = {
  encrypt: async (json: string): Promise<string> =>
    JSON.stringify((JSON.parse(json) as string[]).map((code) => (code.includes(":") ? code : hashRecoveryCode(code)))),
  decrypt: async (json: string): Promise<string> => json,
};
