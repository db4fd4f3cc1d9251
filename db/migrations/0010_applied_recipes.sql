CREATE TABLE "almanac_applied_recipes" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_applied_recipes_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"event_id" integer NOT NULL,
	"table_name" text NOT NULL,
	"recipe" text NOT NULL,
	"args" jsonb NOT NULL,
	"record_ids" integer[] NOT NULL,
	"left_out" text[] NOT NULL
);
--> statement-breakpoint
ALTER TABLE "almanac_applied_recipes" ADD CONSTRAINT "almanac_applied_recipes_event_id_almanac_events_id_fk" FOREIGN KEY ("event_id") REFERENCES "public"."almanac_events"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "almanac_applied_recipes_event" ON "almanac_applied_recipes" USING btree ("event_id");