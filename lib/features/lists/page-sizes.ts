/** How many lines a list of records can show at once. */
export const PAGE_SIZES = [10, 25, 50, 100];
export const USUAL_PAGE_SIZE = 25;
