import bookstore from "../../almanac.config";
import { placeFinder } from "../../lib/http/domains/place";

export const [OWN, DE, JP] = ["https://shop.test", "https://de.test", "https://jp.test"];

export const config = { ...bookstore, domains: { [DE]: ["de-DE", "de-CH"], [JP]: ["ja-JP"] } };

export const EDITOR = { cookie: "__Secure-almanac.session_token=abc" };

export const placeAt = (origin, headers = {}, settings = config) =>
  placeFinder(settings, { url: OWN, trustedProxies: [] })(new Headers({ host: new URL(origin).host, ...headers }));
