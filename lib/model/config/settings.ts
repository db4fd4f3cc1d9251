import type { StoreOptions } from "../../formats/messages/store";

/** Further backends rank between the database and the files. */
export type MessageSettings = Partial<Pick<StoreOptions, "backends" | "onMissing" | "onBroken">> & {
  /** The site's messages change only by a review that someone other than the author approves. */
  approval?: boolean;
};

export interface CacheRules {
  /** The longest that a CDN may keep an answer. It hears of writes only through webhooks. The default is 60. */
  sharedSeconds: number;
  /** How the names of the cookies begin that no page depends on, such as `_ga`. */
  ignoredCookies: readonly string[];
}

/** Sources by directive, as in `{ "script-src": ["https://stats.example.com"] }`. */
export type PolicySources = Readonly<Record<string, readonly string[]>>;

/** With a height, the image is trimmed to that shape around its focal point. */
export interface Size {
  width: number;
  height?: number;
}

export interface MediaLimits {
  maxFileBytes: number;
  maxImageBytes: number;
  maxPixels: number;
  /** In bytes, for all images that are being decoded at one time. */
  maxImageMemory: number;
}

export interface MediaSettings extends MediaLimits {
  sizes: Readonly<Record<string, Size>>;
}

export interface WebhookSettings {
  /** Addresses and networks that may be reached though they are not public, such as `10.0.0.0/8`. The default is none. */
  allow: readonly string[];
  /** For a whole request. The default is 10. */
  timeoutSeconds: number;
  /** How long the log keeps a delivery. The default is 30. */
  keepDays: number;
  /** How many the log keeps for each endpoint. The default is 5,000. */
  keepDeliveries: number;
}

export interface MailSettings {
  smtpUrl: string;
  from: { name: string; address: string };
  /** The origin of the links in mail. It never comes from a request. */
  siteUrl: string;
  /** Nobody has said what it is, so it is the one that the server listens at. */
  isSiteUrlGuessed: boolean;
}

export interface SiteSecrets {
  current: string;
  /** What it encrypted can still be read. */
  former?: string | undefined;
  /** Whether the current one is known to outlive this process. */
  isLasting: boolean;
}

/** What an agent may do beyond drafts and rows that are not ready, if its token may. Both are off by default. */
export interface McpSettings {
  publish?: boolean;
  delete?: boolean;
}
