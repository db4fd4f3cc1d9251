CREATE TABLE "almanac_drafts" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_drafts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"table_name" text NOT NULL,
	"record_id" integer NOT NULL,
	"row_id" bigint NOT NULL,
	"values" jsonb NOT NULL,
	"base" jsonb NOT NULL,
	"base_revision" integer NOT NULL,
	"publish_all_locales" boolean DEFAULT false NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"updated_by" text NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_preview_links" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_preview_links_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"name" text NOT NULL,
	"path" text NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"ignore_ready" boolean NOT NULL,
	"include_drafts" boolean NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"revoked_at" timestamp (3) with time zone,
	"created_by" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX "almanac_drafts_row" ON "almanac_drafts" USING btree ("table_name","row_id");--> statement-breakpoint
CREATE INDEX "almanac_revisions_time" ON "almanac_revisions" USING btree ("created_at");