// Written by "almanac i18n types".
import "next-intl";

declare module "next-intl" {
  interface AppConfig {
    Messages: {
      "error": {
        "retry": "Try again";
        "title": "Something went wrong";
      };
      "home": {
        "admin": "Open the admin";
        "text": "This site is running, and has no content yet.";
      };
      "notFound": {
        "home": "Go to the home page";
        "title": "There is no such page";
      };
    };
  }
}
