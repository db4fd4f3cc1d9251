CREATE TABLE "almanac_comment_mentions" (
	"comment_id" integer NOT NULL,
	"user_id" text NOT NULL,
	"name" text NOT NULL,
	"is_read" boolean DEFAULT false NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "almanac_comment_mentions_comment_id_user_id_pk" PRIMARY KEY("comment_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "almanac_comment_threads" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_comment_threads_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"table_name" text NOT NULL,
	"record_id" integer NOT NULL,
	"row_id" bigint NOT NULL,
	"path" text,
	"block_types" jsonb NOT NULL,
	"block_text" text,
	"resolved_at" timestamp (3) with time zone,
	"resolved_by" text
);
--> statement-breakpoint
CREATE TABLE "almanac_comments" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_comments_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"thread_id" integer NOT NULL,
	"author_id" text NOT NULL,
	"author_name" text NOT NULL,
	"text" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"edited_at" timestamp (3) with time zone
);
--> statement-breakpoint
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
	"comment_id" integer,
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
CREATE TABLE "almanac_open_forms" (
	"id" text NOT NULL,
	"user_id" text NOT NULL,
	"table_name" text NOT NULL,
	"record_id" integer NOT NULL,
	"row_id" bigint NOT NULL,
	"locale" text,
	"state" text NOT NULL,
	"turn" integer NOT NULL,
	"seen_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "almanac_open_forms_id_user_id_pk" PRIMARY KEY("id","user_id")
);
--> statement-breakpoint
CREATE TABLE "almanac_review_items" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_review_items_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"review_id" integer NOT NULL,
	"table_name" text NOT NULL,
	"record_id" integer,
	"row_id" bigint,
	"locale" text,
	"key_hash" text,
	"key" text,
	"values" jsonb,
	"is_carried" boolean NOT NULL,
	"stamp" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_reviews" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_reviews_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"state" text NOT NULL,
	"title" text NOT NULL,
	"item_count" integer NOT NULL,
	"event_id" integer,
	"event_locale" text,
	"scopes" text[] NOT NULL,
	"asker_id" text NOT NULL,
	"author_ids" text[] NOT NULL,
	"reviewer_ids" text[] NOT NULL,
	"steps" jsonb NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_passkeys" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" text NOT NULL,
	"name" text,
	"credential_id" text NOT NULL,
	"public_key" text NOT NULL,
	"counter" bigint NOT NULL,
	"device_type" text NOT NULL,
	"backed_up" boolean NOT NULL,
	"transports" text,
	"aaguid" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "almanac_passkeys_credential_id_unique" UNIQUE("credential_id")
);
--> statement-breakpoint
CREATE TABLE "almanac_second_factors" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" text NOT NULL,
	"secret" text NOT NULL,
	"backup_codes" text NOT NULL,
	"verified" boolean DEFAULT false NOT NULL,
	"failed_verification_count" integer DEFAULT 0 NOT NULL,
	"locked_until" timestamp (3) with time zone,
	CONSTRAINT "almanac_second_factors_userId_unique" UNIQUE("user_id")
);
--> statement-breakpoint
CREATE TABLE "almanac_sign_in_attempts" (
	"key" text PRIMARY KEY NOT NULL,
	"free_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_glossary_terms" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_glossary_terms_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"term" text NOT NULL,
	"locale" text NOT NULL,
	"is_kept" boolean DEFAULT false NOT NULL,
	"note" text,
	"translations" jsonb NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_imported_translations" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_imported_translations_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"source_locale" text NOT NULL,
	"locale" text NOT NULL,
	"source" text NOT NULL,
	"target" text NOT NULL,
	"format" text NOT NULL,
	"digest" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_index_backlog" (
	"origin" text NOT NULL,
	"record_id" integer NOT NULL,
	"turn" integer NOT NULL,
	CONSTRAINT "almanac_index_backlog_origin_record_id_pk" PRIMARY KEY("origin","record_id")
);
--> statement-breakpoint
CREATE TABLE "almanac_index_state" (
	"name" text PRIMARY KEY NOT NULL,
	"value" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_memory" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_memory_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"origin" text NOT NULL,
	"record_id" integer NOT NULL,
	"field" text NOT NULL,
	"is_private" boolean NOT NULL,
	"source_locale" text NOT NULL,
	"locale" text NOT NULL,
	"source" text NOT NULL,
	"target" text NOT NULL,
	"format" text NOT NULL,
	"digest" text NOT NULL,
	"source_key" text NOT NULL,
	"buckets" integer[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_open_texts" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_open_texts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"table_name" text NOT NULL,
	"record_id" integer NOT NULL,
	"locale" text NOT NULL,
	"state" text NOT NULL,
	"fields" text[] NOT NULL,
	"event_ids" integer[] NOT NULL,
	"starts_at" timestamp (3) with time zone,
	"ends_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "almanac_translation_run_texts" (
	"run_id" integer NOT NULL,
	"position" integer NOT NULL,
	"place" jsonb NOT NULL,
	"characters" integer NOT NULL,
	"outcome" text,
	"problem" text,
	CONSTRAINT "almanac_translation_run_texts_run_id_position_pk" PRIMARY KEY("run_id","position")
);
--> statement-breakpoint
CREATE TABLE "almanac_translation_runs" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_translation_runs_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"locale" text NOT NULL,
	"scope" jsonb NOT NULL,
	"subject" text,
	"engine" text NOT NULL,
	"actor_id" text NOT NULL,
	"actor_name" text NOT NULL,
	"state" text NOT NULL,
	"problem" text,
	"wants_review" boolean NOT NULL,
	"review_id" integer,
	"job_id" uuid NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "almanac_api_tokens" ADD COLUMN "expires_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "almanac_sessions" ADD COLUMN "is_recovery" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "almanac_users" ADD COLUMN "two_factor_enabled" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "almanac_event_messages" ADD COLUMN "actor_ids" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "almanac_translation_pairs" ADD COLUMN "is_machine" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "almanac_comment_mentions" ADD CONSTRAINT "almanac_comment_mentions_comment_id_almanac_comments_id_fk" FOREIGN KEY ("comment_id") REFERENCES "public"."almanac_comments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_comment_mentions" ADD CONSTRAINT "almanac_comment_mentions_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_comments" ADD CONSTRAINT "almanac_comments_thread_id_almanac_comment_threads_id_fk" FOREIGN KEY ("thread_id") REFERENCES "public"."almanac_comment_threads"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_event_warnings" ADD CONSTRAINT "almanac_event_warnings_event_id_almanac_events_id_fk" FOREIGN KEY ("event_id") REFERENCES "public"."almanac_events"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_mailed_links" ADD CONSTRAINT "almanac_mailed_links_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_mails" ADD CONSTRAINT "almanac_mails_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_mails" ADD CONSTRAINT "almanac_mails_comment_id_almanac_comments_id_fk" FOREIGN KEY ("comment_id") REFERENCES "public"."almanac_comments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_muted_mail" ADD CONSTRAINT "almanac_muted_mail_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_message_drafts" ADD CONSTRAINT "almanac_message_drafts_event_id_almanac_events_id_fk" FOREIGN KEY ("event_id") REFERENCES "public"."almanac_events"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_open_forms" ADD CONSTRAINT "almanac_open_forms_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_review_items" ADD CONSTRAINT "almanac_review_items_review_id_almanac_reviews_id_fk" FOREIGN KEY ("review_id") REFERENCES "public"."almanac_reviews"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_reviews" ADD CONSTRAINT "almanac_reviews_event_id_almanac_events_id_fk" FOREIGN KEY ("event_id") REFERENCES "public"."almanac_events"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_passkeys" ADD CONSTRAINT "almanac_passkeys_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_second_factors" ADD CONSTRAINT "almanac_second_factors_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_translation_run_texts" ADD CONSTRAINT "almanac_translation_run_texts_run_id_almanac_translation_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."almanac_translation_runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "almanac_comment_mentions_user" ON "almanac_comment_mentions" USING btree ("user_id","is_read");--> statement-breakpoint
CREATE INDEX "almanac_comment_threads_record" ON "almanac_comment_threads" USING btree ("table_name","record_id");--> statement-breakpoint
CREATE INDEX "almanac_comments_thread" ON "almanac_comments" USING btree ("thread_id");--> statement-breakpoint
CREATE INDEX "almanac_mails_due" ON "almanac_mails" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "almanac_password_requests_email" ON "almanac_password_requests" USING btree ("email_hash");--> statement-breakpoint
CREATE INDEX "almanac_password_requests_client" ON "almanac_password_requests" USING btree ("client_hash");--> statement-breakpoint
CREATE INDEX "almanac_review_items_review" ON "almanac_review_items" USING btree ("review_id","id");--> statement-breakpoint
CREATE INDEX "almanac_review_items_row" ON "almanac_review_items" USING btree ("table_name","row_id");--> statement-breakpoint
CREATE INDEX "almanac_reviews_state" ON "almanac_reviews" USING btree ("state","updated_at");--> statement-breakpoint
CREATE INDEX "almanac_passkeys_user" ON "almanac_passkeys" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "almanac_sign_in_attempts_free" ON "almanac_sign_in_attempts" USING btree ("free_at");--> statement-breakpoint
CREATE UNIQUE INDEX "almanac_glossary_terms_term" ON "almanac_glossary_terms" USING btree ("term");--> statement-breakpoint
CREATE UNIQUE INDEX "almanac_imported_translations_pair" ON "almanac_imported_translations" USING btree ("locale","source_locale","digest");--> statement-breakpoint
CREATE INDEX "almanac_index_backlog_turn" ON "almanac_index_backlog" USING btree ("turn","record_id");--> statement-breakpoint
CREATE INDEX "almanac_memory_origin" ON "almanac_memory" USING btree ("origin","record_id");--> statement-breakpoint
CREATE INDEX "almanac_memory_source" ON "almanac_memory" USING btree ("source_key","id");--> statement-breakpoint
CREATE INDEX "almanac_memory_buckets" ON "almanac_memory" USING gin ("buckets") WITH (gin_pending_list_limit=256);--> statement-breakpoint
CREATE INDEX "almanac_open_texts_record" ON "almanac_open_texts" USING btree ("table_name","record_id");--> statement-breakpoint
CREATE INDEX "almanac_open_texts_locale" ON "almanac_open_texts" USING btree ("locale");--> statement-breakpoint
CREATE INDEX "almanac_open_texts_events" ON "almanac_open_texts" USING gin ("event_ids");--> statement-breakpoint
CREATE INDEX "almanac_translation_run_texts_outcome" ON "almanac_translation_run_texts" USING btree ("run_id","outcome","position");