CREATE TABLE "almanac_media" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_media_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"key" text NOT NULL,
	"secret" text NOT NULL,
	"name" text NOT NULL,
	"type" text NOT NULL,
	"size" bigint NOT NULL,
	"width" integer,
	"height" integer,
	"was_used" boolean DEFAULT false NOT NULL,
	"created_by" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "almanac_media_key_unique" UNIQUE("key")
);
--> statement-breakpoint
ALTER TABLE "authors" ADD COLUMN "portrait" jsonb;--> statement-breakpoint
ALTER TABLE "banners" ADD COLUMN "image" jsonb;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "cover_image" jsonb;--> statement-breakpoint
ALTER TABLE "info_pages" ADD COLUMN "download" jsonb;