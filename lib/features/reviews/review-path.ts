import { ADMIN_PATH } from "../../base/network/mount-paths";

export const reviewPath = (id: number): string => `${ADMIN_PATH}/publishing/reviews/${id}`;
