export { NotFoundScreen as default } from "@/components/admin/shell/problem-screens";
