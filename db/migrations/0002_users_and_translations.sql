CREATE TABLE "almanac_password_links" (
	"user_id" text PRIMARY KEY NOT NULL,
	"token_hash" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "almanac_password_links_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "almanac_settings" (
	"name" text PRIMARY KEY NOT NULL,
	"value" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_translation_pairs" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_translation_pairs_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"table_name" text NOT NULL,
	"record_id" integer NOT NULL,
	"field" text NOT NULL,
	"locale" text NOT NULL,
	"text" text NOT NULL,
	"source_locale" text NOT NULL,
	"source_text" text NOT NULL,
	"confirmed" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
ALTER TABLE "almanac_api_tokens" ALTER COLUMN "role" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "review" text;--> statement-breakpoint
ALTER TABLE "almanac_api_tokens" ADD COLUMN "user_id" text;--> statement-breakpoint
ALTER TABLE "almanac_api_tokens" ADD COLUMN "view_locales" text[];--> statement-breakpoint
ALTER TABLE "almanac_api_tokens" ADD COLUMN "edit_locales" text[];--> statement-breakpoint
ALTER TABLE "almanac_users" ADD COLUMN "view_locales" text[];--> statement-breakpoint
ALTER TABLE "almanac_users" ADD COLUMN "edit_locales" text[];--> statement-breakpoint
ALTER TABLE "almanac_users" ADD COLUMN "disabled_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "almanac_password_links" ADD CONSTRAINT "almanac_password_links_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "almanac_translation_pairs_record" ON "almanac_translation_pairs" USING btree ("table_name","record_id","locale");--> statement-breakpoint
ALTER TABLE "almanac_api_tokens" ADD CONSTRAINT "almanac_api_tokens_user_id_almanac_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."almanac_users"("id") ON DELETE cascade ON UPDATE no action;