export { PreviewBanner as default } from "@/components/inline-edit/preview-banner";
