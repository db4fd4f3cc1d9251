export { receiveUpload as POST } from "@/server/receive-upload";
