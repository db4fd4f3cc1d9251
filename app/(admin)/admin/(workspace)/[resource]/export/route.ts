export { downloadRecords as GET } from "@/server/transfer";
