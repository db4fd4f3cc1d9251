import { createHash, randomBytes } from "node:crypto";

export function randomSecret(): string {
  return randomBytes(32).toString("base64url");
}

/** A fast hash is enough for 256 random bits, and lets a token be looked up by it. */
export function hashSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
