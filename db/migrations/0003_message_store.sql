CREATE TABLE "almanac_file_message_sources" (
	"locale" text NOT NULL,
	"key_hash" text NOT NULL,
	"key" text NOT NULL,
	"value" text NOT NULL,
	"source" text NOT NULL,
	CONSTRAINT "almanac_file_message_sources_locale_key_hash_pk" PRIMARY KEY("locale","key_hash")
);
--> statement-breakpoint
CREATE TABLE "almanac_message_revisions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_message_revisions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"locale" text NOT NULL,
	"key_hash" text NOT NULL,
	"key" text NOT NULL,
	"value" text,
	"source" text,
	"actor_name" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_missing_messages" (
	"key_hash" text PRIMARY KEY NOT NULL,
	"key" text NOT NULL,
	"default_text" text,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "almanac_users" ADD COLUMN "language" text;--> statement-breakpoint
ALTER TABLE "almanac_messages" ADD COLUMN "source" text;--> statement-breakpoint
CREATE INDEX "almanac_message_revisions_message" ON "almanac_message_revisions" USING btree ("locale","key_hash","id");