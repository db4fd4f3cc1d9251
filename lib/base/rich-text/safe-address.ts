/** What can be typed as a link's address. None of these can run script. */
export const SAFE_ADDRESS = /^(https?:\/\/|mailto:|tel:|#|\/(?![/\\]))\S*$/i;

/** `terms`, `../faq`, `a.html` or `?page=2`. It has no scheme, and is not a host whose `https://` was forgotten. */
const RELATIVE_ADDRESS = /^(\?\S*|(\.\.?|[\p{L}\p{M}\p{N}%_~-]+(\.(html?|php|aspx?|pdf))?)([/?#]\S*)?)$/iu;

/** Where a link in rich text may lead. */
export const isAllowedAddress = (href: string): boolean => SAFE_ADDRESS.test(href) || RELATIVE_ADDRESS.test(href);

/** How a link names a record: by its resource and its id, as in `pages/12`. */
export const RECORD_NAME = /^([^\s/"<>&]+)\/([1-9]\d{0,8})$/;
