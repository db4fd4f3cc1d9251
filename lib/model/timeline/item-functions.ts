// `inheritance/item-changes.ts` and `fields/group/paths.ts` in SQL. A change to any function needs new names for all.
import { LIVE_SCHEMA } from "../../store/database/live-schema";

const APPLY = `${LIVE_SCHEMA}.almanac_apply_items_2`;

/** Takes the steps of a stack from its base up: each is `{ "list": … }` or a row's changes. */
export const LAYER_ITEMS = `${LIVE_SCHEMA}.almanac_layer_items_2`;

/** Takes a list's changes and its path. Gives the paths of the items that they add, and of the fields that they set. */
export const CHANGED_PATHS = `${LIVE_SCHEMA}.almanac_changed_paths_2`;

/** Takes a list and a path inside it, without the list's name. */
export const TEXT_AT = `${LIVE_SCHEMA}.almanac_text_at_2`;

export const ITEM_FUNCTIONS = `
  create function ${CHANGED_PATHS}(changes jsonb, list text) returns text[] language plpgsql immutable as $body$
  begin
    return array(
      select list || '.' || (value -> 'item' ->> 'id') from jsonb_array_elements(changes -> 'added')
      union all select list || '.' || edit.key || '.' || name
        from jsonb_each(changes -> 'changed') as edit, jsonb_object_keys(edit.value -> 'values') as name
      union all select unnest(${CHANGED_PATHS}(nested.value, list || '.' || edit.key || '.' || nested.key))
        from jsonb_each(changes -> 'changed') as edit, jsonb_each(edit.value -> 'lists') as nested);
  end $body$;

  create function ${TEXT_AT}(list jsonb, steps text[]) returns text language plpgsql immutable strict as $body$
  declare item jsonb := jsonb_path_query_first(list, '$[*] ? (@.id == $id)', jsonb_build_object('id', steps[1]));
  begin
    if item is null and steps[1] ~ '^[1-9][0-9]{0,3}$' and not list -> (steps[1]::integer - 1) ? 'id' then
      item := list -> (steps[1]::integer - 1);
    end if;
    if cardinality(steps) = 2 then return item ->> steps[2]; end if;
    return ${TEXT_AT}(item -> steps[2], steps[3:]);
  end $body$;

  create function ${APPLY}(inherited jsonb, changes jsonb) returns jsonb language plpgsql immutable as $body$
  declare items jsonb[] := '{}'; ids text[] := '{}'; item jsonb; id text; edit jsonb; step record; place integer;
  begin
    for step in select * from jsonb_array_elements(coalesce(nullif(inherited, 'null'), '[]')) with ordinality loop
      id := coalesce(step.value ->> 'id', step.ordinality::text);
      edit := changes -> 'changed' -> id;
      item := step.value || jsonb_build_object('id', id) || coalesce(edit -> 'values', '{}');
      if edit ? 'lists' then
        item := item || (select coalesce(jsonb_object_agg(key, ${APPLY}(item -> key, value)), '{}') from jsonb_each(edit -> 'lists'));
      end if;
      items := items || item;
      ids := ids || id;
    end loop;
    for step in select * from jsonb_array_elements(changes -> 'added') loop
      item := step.value -> 'item';
      id := item ->> 'id';
      place := array_position(ids, id);
      if place is not null then items[place] := item; continue; end if;
      place := case when step.value ->> 'after' is null then 0
        else coalesce(array_position(ids, step.value ->> 'after'), cardinality(ids)) end;
      items := items[:place] || item || items[place + 1:];
      ids := ids[:place] || id || ids[place + 1:];
    end loop;
    return (
      select coalesce(jsonb_agg(ranked.value order by rank nulls first, position), '[]')
      from (select *, first_value(named) over (partition by run order by position) as rank
        from (select *, count(named) over (order by position) as run
          from (select *, array_position(array(select jsonb_array_elements_text(changes -> 'order')), key) as named
            from unnest(items, ids) with ordinality as listed (value, key, position)) as placed) as runs) as ranked
      where not coalesce(changes -> 'hidden' ? key, false));
  end $body$;

  create function ${LAYER_ITEMS}(steps jsonb) returns jsonb language plpgsql immutable as $body$
  declare list jsonb; step jsonb;
  begin
    for step in select * from jsonb_array_elements(steps) loop
      list := case when step ? 'list' then step -> 'list' else ${APPLY}(list, step) end;
    end loop;
    return list;
  end $body$`;
