CREATE TABLE "almanac_webhook_cursor" (
	"id" integer PRIMARY KEY DEFAULT 1 NOT NULL,
	"reached_at" timestamp (3) with time zone NOT NULL,
	"message_revision" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_webhook_deliveries" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" bigint GENERATED ALWAYS AS IDENTITY (sequence name "almanac_webhook_deliveries_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"endpoint_id" integer NOT NULL,
	"type" text NOT NULL,
	"resource" text,
	"size" integer NOT NULL,
	"body" text NOT NULL,
	"is_urgent" boolean DEFAULT false NOT NULL,
	"status" text DEFAULT 'pending' NOT NULL,
	"due_at" timestamp (3) with time zone,
	"job_id" uuid DEFAULT gen_random_uuid() NOT NULL,
	"attempt_count" integer DEFAULT 0 NOT NULL,
	"failure_count" integer DEFAULT 0 NOT NULL,
	"attempts" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_webhook_endpoints" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_webhook_endpoints_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"name" text NOT NULL,
	"url" text NOT NULL,
	"events" text[] NOT NULL,
	"resources" text[],
	"enabled" boolean NOT NULL,
	"enabled_at" timestamp (3) with time zone NOT NULL,
	"secret" text NOT NULL,
	"former_secret" text,
	"former_secret_ends_at" timestamp (3) with time zone,
	"revision" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "almanac_webhook_outbox" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_webhook_outbox_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"transaction" text DEFAULT pg_current_xact_id()::text NOT NULL,
	"table_name" text NOT NULL,
	"record_id" integer NOT NULL,
	"row_id" bigint NOT NULL,
	"before" jsonb,
	"after" jsonb,
	"written_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "almanac_webhook_deliveries" ADD CONSTRAINT "almanac_webhook_deliveries_endpoint_id_almanac_webhook_endpoints_id_fk" FOREIGN KEY ("endpoint_id") REFERENCES "public"."almanac_webhook_endpoints"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "almanac_webhook_deliveries_log" ON "almanac_webhook_deliveries" USING btree ("endpoint_id","position");--> statement-breakpoint
CREATE INDEX "almanac_webhook_deliveries_due" ON "almanac_webhook_deliveries" USING btree ("endpoint_id","due_at") WHERE "almanac_webhook_deliveries"."due_at" is not null;--> statement-breakpoint
CREATE INDEX "almanac_webhook_outbox_record" ON "almanac_webhook_outbox" USING btree ("table_name","record_id");