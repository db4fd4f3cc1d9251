CREATE TABLE "almanac_event_messages" (
	"event_id" integer NOT NULL,
	"locale" text NOT NULL,
	"key_hash" text NOT NULL,
	"key" text NOT NULL,
	"value" text NOT NULL,
	"publish_ready" boolean DEFAULT false NOT NULL,
	"scheduled_start_at" timestamp (3) with time zone,
	"scheduled_end_at" timestamp (3) with time zone,
	"market_windows" jsonb,
	"updated_by" text NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "almanac_event_messages_event_id_locale_key_hash_pk" PRIMARY KEY("event_id","locale","key_hash")
);
--> statement-breakpoint
ALTER TABLE "almanac_message_revisions" ADD COLUMN "event_id" integer;--> statement-breakpoint
ALTER TABLE "almanac_message_revisions" ADD COLUMN "publish_ready" boolean;--> statement-breakpoint
ALTER TABLE "almanac_message_revisions" ADD COLUMN "unseen" boolean DEFAULT false NOT NULL;