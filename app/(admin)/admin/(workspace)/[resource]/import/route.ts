export { uploadRecords as POST } from "@/server/transfer";
