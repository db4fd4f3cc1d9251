/** Where a link in rich text may lead. None of these can run script. */
export const SAFE_ADDRESS = /^(https?:\/\/|mailto:|tel:|#|\/(?![/\\]))\S*$/i;
