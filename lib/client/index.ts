// almanac-cms/client: reads a site over REST from any front end. It imports nothing but its own files.
export { ApiError, type ApiErrorCode } from "./api-error";
export { type Client, type ClientOptions, createClient, type PageClient } from "./client";
export { cacheControl, type Freshness } from "./freshness";
export { attributes, type Attributes, escapeHtml } from "./html";
export type { FileValue, ImageOptions, ImageValue } from "./media";
export type { Address, Answer, ListAnswer, ListQuery, Reads, RecordQuery } from "./reads";
export type { RichTextOptions } from "./rich-text";
export type { AnySite, Filter, Item, Ref, ResourceName } from "./shapes";
export { verifyWebhook, WebhookError, type WebhookEvent, type WebhookOptions } from "./webhooks";
