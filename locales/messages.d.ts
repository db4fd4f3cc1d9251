// Written by "almanac i18n types".
import "next-intl";

declare module "next-intl" {
  interface AppConfig {
    Messages: {
      "author": {
        "books": "Books by {name}";
      };
      "book": {
        "by": "by <authors></authors>";
        "cover": "Cover of {title}";
        "isbn": "ISBN";
        "published": "First published";
        "regularPrice": "Regular price";
        "review": "Our booksellers say";
        "saleEnds": "Until {date}";
      };
      "books": {
        "emptyTitle": "No books here";
        "noMatch": "No title contains “{search}”. Try a shorter word.";
        "none": "This shelf is empty for now.";
        "results": "Results for “{search}”";
        "title": "All books";
      };
      "delivery": {
        "close": "Close";
        "open": "Delivery and returns";
        "returns": "{days, plural, one {You can return a book within # day.} other {You can return a book within # days.}}";
        "text": "We pack every order by hand and send it on the next working day.";
        "title": "Delivery and returns";
      };
      "error": {
        "retry": "Try again";
        "text": "We could not load this page.";
        "title": "Something went wrong";
      };
      "home": {
        "browse": "Browse all books";
        "onSale": "On sale now";
        "recent": "The most recent works";
        "text": "Stories that have outlived their authors, chosen with care and ready for your shelf.";
        "title": "Great books have no season";
      };
      "notFound": {
        "text": "It may have been withdrawn, or it is not offered in your region.";
        "title": "This page is not on our shelves";
      };
      "pager": {
        "label": "Pages";
        "next": "Next";
        "page": "Page {page, number}";
        "previous": "Previous";
      };
      "shop": {
        "admin": "Staff sign-in";
        "allBooks": "All books";
        "download": "Download, {size}";
        "language": "Language";
        "name": "Almanac Books";
        "payWith": "Pay by {methods}.";
        "payment": {
          "card": "card";
          "invoice": "invoice";
          "transfer": "bank transfer";
        };
        "search": "Search";
        "searchPlaceholder": "Search by title";
        "skip": "Skip to the content";
        "tagline": "Classics from around the world, in your language.";
      };
    };
  }
}
