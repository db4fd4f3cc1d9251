CREATE TABLE "almanac_event_warnings" (
	"event_id" integer NOT NULL,
	"starts_at" timestamp (3) with time zone NOT NULL,
	"warned_user_ids" text[] DEFAULT '{}' NOT NULL,
	"rests_until" timestamp (3) with time zone NOT NULL,
	"seen_revision" bigint NOT NULL,
	CONSTRAINT "almanac_event_warnings_event_id_starts_at_pk" PRIMARY KEY("event_id","starts_at")
);
--> statement-breakpoint
CREATE TABLE "almanac_mailed_links" (
	"token_hash" text PRIMARY KEY NOT NULL,
	"user_id" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_mails" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" text NOT NULL,
	"topic" text NOT NULL,
	"content" jsonb NOT NULL,
	"language" text,
	"due_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"job_id" uuid DEFAULT gen_random_uuid() NOT NULL,
	"failure_count" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_muted_mail" (
	"user_id" text NOT NULL,
	"topic" text NOT NULL,
	CONSTRAINT "almanac_muted_mail_user_id_topic_pk" PRIMARY KEY("user_id","topic")
);
--> statement-breakpoint
CREATE TABLE "almanac_password_requests" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"email_hash" text NOT NULL,
	"client_hash" text NOT NULL,
	"language" text,
	"is_handled" boolean DEFAULT false NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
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
ALTER TABLE "almanac_event_warnings" ADD CONSTRAINT "almanac_event_warnings_event_id_almanac_events_id_fk" FOREIGN KEY ("event_id") REFERENCES "public"."almanac_events"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_mailed_links" ADD CONSTRAINT "almanac_mailed_links_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_mails" ADD CONSTRAINT "almanac_mails_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_muted_mail" ADD CONSTRAINT "almanac_muted_mail_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_message_drafts" ADD CONSTRAINT "almanac_message_drafts_event_id_almanac_events_id_fk" FOREIGN KEY ("event_id") REFERENCES "public"."almanac_events"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "almanac_mails_due" ON "almanac_mails" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "almanac_password_requests_email" ON "almanac_password_requests" USING btree ("email_hash");--> statement-breakpoint
CREATE INDEX "almanac_password_requests_client" ON "almanac_password_requests" USING btree ("client_hash");