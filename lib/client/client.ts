import { ApiError } from "./api-error";
import { cacheControl, type Freshness, freshnessOf } from "./freshness";
import { type Attributes, attributes } from "./html";
import { type FileValue, imageAttributes, type ImageOptions, type ImageValue } from "./media";
import { FIELD_ATTRIBUTE, MESSAGE_ATTRIBUTE, PREVIEW_PARAMETER, PREVIEW_SCRIPT } from "./protocol";
import { type Read, type Reads, readsOf } from "./reads";
import { renderRichText, type RichTextOptions } from "./rich-text";
import type { AnySite, EditablePath, ResourceName } from "./shapes";

export interface ClientOptions {
  /** The REST API, such as `https://cms.example/api/v1`. */
  url: string;
  /** Where browsers reach Almanac, if `url` is an address inside your network. */
  publicOrigin?: string;
  /** An API token. What is live needs none, and what is read with one may not be cached. */
  token?: string;
  fetch?: (request: Request) => Promise<Response>;
  now?: () => number;
}

export interface Client<Site extends AnySite = AnySite> extends Reads<Site> {
  richText(html: string | null | undefined, options?: RichTextOptions): string;
  /** An `<img>`, or nothing for an empty field. */
  image(image: ImageValue | null | undefined, options?: ImageOptions): string;
  imageAttributes(image: ImageValue, options?: ImageOptions): Attributes;
  /** The whole address of a file, or of one size of an image. */
  fileUrl(file: Pick<FileValue, "url">): string;
  /** A client for one request of one page. It follows the preview that the page's address names, if any. */
  forPage(address: string | URL): PageClient<Site>;
}

export interface PageClient<Site extends AnySite = AnySite> extends Omit<Client<Site>, "forPage"> {
  isPreview: boolean;
  /** For the page's answer, once all is read. A preview's also keep its address to itself. */
  headers(): Record<string, string>;
  /** Where to send a redirect. Within this site it keeps the preview, and to any other it gives no token away. */
  redirectTo(address: string): string;
  /** For the top of `<head>`. Visitors get nothing. */
  script(more?: Attributes): string;
  /** The attribute that lets an editor click a field. Visitors get none. */
  editable<Name extends ResourceName<Site>>(
    resource: Name,
    record: { id: number },
    field: EditablePath<Site, Name>,
  ): Attributes;
  editableMessage(key: string): Attributes;
}

const NO_HOST = "http://page.invalid";

const textOf = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value ?? ""));

/** A list has commas, and an object goes into brackets: `filter[price][lt]`. */
function addTo(search: URLSearchParams, value: unknown, name = ""): void {
  if (Array.isArray(value)) search.set(name, value.map(textOf).join());
  else if (value && typeof value === "object" && !(value instanceof Date))
    for (const [key, inner] of Object.entries(value)) addTo(search, inner, name ? `${name}[${key}]` : key);
  else if (value !== undefined) search.set(name, textOf(value));
}

export function createClient<Site extends AnySite = AnySite>(options: ClientOptions): Client<Site> {
  const { token, fetch: send = fetch, now = Date.now } = options;
  const base = new URL(options.url.replace(/\/?$/, "/"), globalThis.location?.href);
  const { origin } = new URL(options.publicOrigin ?? base);

  const readAs =
    (authorization = token && `Bearer ${token}`): Read =>
    async (path, { signal, ...query } = {}) => {
      const url = new URL(base + path.replace(/^\//, ""));
      addTo(url.searchParams, query);
      const sentAt = now();
      const response = await send(new Request(url, { signal, headers: authorization ? { authorization } : {} }));
      const body = await response.json().catch(() => signal?.throwIfAborted());
      if (!response.ok || !body) throw new ApiError(url.href, response.status, body);
      return { ...body, ...freshnessOf(response.headers, sentAt) };
    };

  const rendering: Omit<Client<Site>, keyof Reads<Site> | "forPage"> = {
    richText: (html, more) => renderRichText(origin, html ?? "", more),
    image: (image, more) => (image ? `<img${attributes(imageAttributes(origin, image, more))}>` : ""),
    imageAttributes: (image, more) => imageAttributes(origin, image, more),
    fileUrl: ({ url }) => origin + url,
  };

  function forPage(address: string | URL): PageClient<Site> {
    // A request's path may begin with two slashes, and is still no host.
    const page = new URL(String(address).replace(/^(?!https?:\/\/)\/?/i, `${NO_HOST}/`));
    const preview = page.searchParams.get(PREVIEW_PARAMETER);
    const read = readAs(preview ? `Preview ${encodeURIComponent(preview)}` : undefined);
    const answers: Freshness[] = [];
    return {
      ...rendering,
      ...readsOf<Site>(async (path, query) => {
        // One that has failed, or is still under way, holds for no time.
        const place = answers.push({ keepUntil: new Date(0), isPrivate: Boolean(token) }) - 1;
        return (answers[place] = await read(path, query));
      }),
      isPreview: Boolean(preview),
      headers: (): Record<string, string> =>
        preview
          ? {
              "cache-control": "private, no-store",
              "referrer-policy": "no-referrer",
              "x-robots-tag": "noindex, nofollow",
              "content-security-policy": `frame-ancestors ${origin}`,
            }
          : { "cache-control": cacheControl(answers, now()) },
      redirectTo(to) {
        const target = new URL(to, page);
        // Behind a proxy that ends TLS, a page knows itself by plain HTTP.
        const isOwn = target.host === page.host && [page.protocol, "https:"].includes(target.protocol);
        // A header holds only ASCII, and an editor's redirect is as it was typed.
        if (!preview || !isOwn) return to.replace(/[^ -~]+/g, encodeURI);
        target.searchParams.set(PREVIEW_PARAMETER, preview);
        return target.origin === NO_HOST ? target.href.slice(NO_HOST.length).replace(/^\/+/, "/") : target.href;
      },
      script: (more) =>
        preview
          ? `<script${attributes({ src: origin + base.pathname + PREVIEW_SCRIPT, referrerpolicy: "no-referrer", ...more })}></script>`
          : "",
      editable: (resource, { id }, field) => (preview ? { [FIELD_ATTRIBUTE]: `${resource}/${id}/${field}` } : {}),
      editableMessage: (key) => (preview ? { [MESSAGE_ATTRIBUTE]: key } : {}),
    };
  }

  return { ...rendering, ...readsOf<Site>(readAs()), forPage };
}
