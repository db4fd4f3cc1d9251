CREATE TABLE "almanac_rate_limits" (
	"id" text PRIMARY KEY NOT NULL,
	"key" text NOT NULL,
	"count" integer NOT NULL,
	"last_request" bigint NOT NULL,
	CONSTRAINT "almanac_rate_limits_key_unique" UNIQUE("key")
);
