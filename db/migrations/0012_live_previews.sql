CREATE TABLE "almanac_live_previews" (
	"id" uuid NOT NULL,
	"actor_id" text NOT NULL,
	"table_name" text NOT NULL,
	"record_id" integer NOT NULL,
	"row_id" bigint NOT NULL,
	"values" jsonb NOT NULL,
	"publish_all_locales" boolean NOT NULL,
	"ready_rows" jsonb NOT NULL,
	"at" timestamp (3) with time zone,
	"ignore_ready" boolean NOT NULL,
	"include_drafts" boolean NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "almanac_live_previews_id_actor_id_pk" PRIMARY KEY("id","actor_id")
);
