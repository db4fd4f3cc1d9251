/** Keeps a site under test away from the mail server, the translators and the bucket that a developer's shell may name. */
export const NO_SERVICES = {
  ALMANAC_SMTP_URL: "",
  ALMANAC_MAIL_FROM: "",
  ALMANAC_TRANSLATE_URL: "",
  ALMANAC_TRANSLATE_KEY: "",
  ALMANAC_TRANSLATE_MODEL: "",
  ALMANAC_DEEPL_KEY: "",
  ALMANAC_DEEPL_URL: "",
  ALMANAC_S3_URL: "",
  ALMANAC_S3_ACCESS_KEY_ID: "",
  ALMANAC_S3_SECRET_ACCESS_KEY: "",
};
