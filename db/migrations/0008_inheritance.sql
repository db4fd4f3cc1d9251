ALTER TABLE "authors" ADD COLUMN "market_windows" jsonb;--> statement-breakpoint
ALTER TABLE "authors" ADD COLUMN "own_fields" text[];--> statement-breakpoint
ALTER TABLE "authors" ADD COLUMN "own_items" jsonb;--> statement-breakpoint
ALTER TABLE "authors" ADD COLUMN "replaced_values" jsonb;--> statement-breakpoint
ALTER TABLE "banners" ADD COLUMN "market_windows" jsonb;--> statement-breakpoint
ALTER TABLE "banners" ADD COLUMN "own_fields" text[];--> statement-breakpoint
ALTER TABLE "banners" ADD COLUMN "own_items" jsonb;--> statement-breakpoint
ALTER TABLE "banners" ADD COLUMN "replaced_values" jsonb;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "market_windows" jsonb;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "own_fields" text[];--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "own_items" jsonb;--> statement-breakpoint
ALTER TABLE "books" ADD COLUMN "replaced_values" jsonb;--> statement-breakpoint
ALTER TABLE "info_pages" ADD COLUMN "own_fields" text[];--> statement-breakpoint
ALTER TABLE "info_pages" ADD COLUMN "own_items" jsonb;--> statement-breakpoint
ALTER TABLE "info_pages" ADD COLUMN "replaced_values" jsonb;--> statement-breakpoint
ALTER TABLE "settings" ADD COLUMN "own_fields" text[];--> statement-breakpoint
ALTER TABLE "settings" ADD COLUMN "own_items" jsonb;--> statement-breakpoint
ALTER TABLE "settings" ADD COLUMN "replaced_values" jsonb;--> statement-breakpoint
ALTER TABLE "almanac_events" ADD COLUMN "local_time" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "almanac_events" ADD COLUMN "market_windows" jsonb;