import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";

/** The colon is not base64, so code that takes the whole for a plain key fails, and signs nothing with it. */
const PREFIX = "aes-256-gcm:";
const [NONCE_BYTES, TAG_BYTES] = [12, 16];

/** Each purpose has a key of its own, and none is the secret that signs sessions. */
const keyOf = (secret: string, purpose: string): Buffer =>
  Buffer.from(hkdfSync("sha256", secret, "almanac", purpose, 32));

export const isEncrypted = (stored: string): boolean => stored.startsWith(PREFIX);

export function encrypt(text: string, secret: string, purpose: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", keyOf(secret, purpose), nonce);
  const body = Buffer.concat([cipher.update(text), cipher.final()]);
  return PREFIX + Buffer.concat([nonce, body, cipher.getAuthTag()]).toString("base64url");
}

/** Gives nothing, never a wrong text, for another secret or a damaged value. */
export function decrypt(stored: string, secret: string, purpose: string): string | undefined {
  const bytes = Buffer.from(stored.slice(PREFIX.length), "base64url");
  try {
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv("aes-256-gcm", keyOf(secret, purpose), nonce, { authTagLength: TAG_BYTES });
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
