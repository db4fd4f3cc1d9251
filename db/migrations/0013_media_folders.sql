CREATE TABLE "almanac_media_folders" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "almanac_media_folders_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"parent_id" integer,
	"name" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "almanac_media" ADD COLUMN "folder_id" integer;--> statement-breakpoint
ALTER TABLE "almanac_media_folders" ADD CONSTRAINT "almanac_media_folders_parent_id_almanac_media_folders_id_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."almanac_media_folders"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "almanac_media" ADD CONSTRAINT "almanac_media_folder_id_almanac_media_folders_id_fk" FOREIGN KEY ("folder_id") REFERENCES "public"."almanac_media_folders"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "almanac_media_folder" ON "almanac_media" USING btree ("folder_id","id");