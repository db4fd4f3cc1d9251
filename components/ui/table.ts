export const TABLE = "w-full border-collapse text-sm whitespace-nowrap";

const CELL = "px-2 first:ps-4 last:pe-4 sm:px-3 md:first:ps-6 md:last:pe-6";

export const HEAD_CELL = `${CELL} h-9 border-b text-start text-xs font-medium text-muted`;
export const BODY_CELL = `${CELL} h-10 py-1`;
export const BODY_ROW = "relative border-b hover:bg-hover/60";
