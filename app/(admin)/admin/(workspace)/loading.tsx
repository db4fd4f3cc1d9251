export { Loading as default } from "@/components/admin/shell/loading";
