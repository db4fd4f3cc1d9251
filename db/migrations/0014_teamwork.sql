CREATE TABLE "almanac_message_drafts" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_message_drafts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"event_id" integer,
	"locale" text NOT NULL,
	"key_hash" text NOT NULL,
	"key" text NOT NULL,
	"value" text,
	"source" text,
	"is_machine" boolean DEFAULT false NOT NULL,
	"actor_ids" text[] NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"updated_by" text NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "almanac_message_drafts_address" UNIQUE NULLS NOT DISTINCT("locale","key_hash","event_id")
);
--> statement-breakpoint
ALTER TABLE "almanac_translation_pairs" ADD COLUMN "is_machine" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "almanac_message_drafts" ADD CONSTRAINT "almanac_message_drafts_event_id_almanac_events_id_fk" FOREIGN KEY ("event_id") REFERENCES "public"."almanac_events"("id") ON DELETE cascade ON UPDATE no action;