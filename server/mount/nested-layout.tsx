import "@/components/ui/isolated.css";

/** The admin inside an app's own root layout, which it covers and whose styles it keeps out. */
export { AdminFrame as AdminLayout } from "../admin/frame";
