#include "solver/lb/boundary/stations.h"

/* Adds row * (cells in a row) + x for each own cell among the keys. */
static lbr_status list_places(const lbri_table *table, const lbri_frame *frame,
                              const lbri_keys *keys, size_t keys_a_cell, lbri_keys *places)
{
    size_t previous = SIZE_MAX;
    for (size_t i = 0; i < keys->count; i++) {
        const size_t index = (size_t)keys->items[i] / keys_a_cell;
        if (index == previous) {
            continue;
        }
        previous = index;
        ptrdiff_t cell[3];
        ptrdiff_t place[3];
        lbri_box_cell(&table->tracer.patch->grid, index, cell);
        if (lbri_box_contains(&frame->own, cell)) {
            lbri_frame_place(frame, cell, place);
            LBRI_APPEND(*places,
                        (int64_t)lbri_frame_row(frame, place) * frame->cells[0] + place[0]);
        }
    }
    return LBR_OK;
}

static lbri_range keys_of_cell(const lbri_keys *keys, size_t index, size_t keys_a_cell)
{
    return (lbri_range){lbri_keys_find(keys, (int64_t)(index * keys_a_cell)),
                        lbri_keys_find(keys, (int64_t)((index + 1) * keys_a_cell))};
}

static size_t side_of_beam(const lbri_table *table, size_t beam)
{
    size_t low = 0;
    size_t high = table->side_keys.count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(table->sides[middle].beam <= beam ? &low : &high) = middle;
    }
    return low;
}

static lbr_status add_need(lbri_stations *stations, const lbri_table *table, size_t first_need,
                           size_t beam)
{
    for (size_t i = first_need; i < stations->needs.count; i++) {
        const lbri_side *side = &table->sides[stations->needs.items[i]];
        if (beam >= side[0].beam && beam < side[1].beam) {
            return LBR_OK;
        }
    }
    LBRI_APPEND(stations->needs, side_of_beam(table, beam));
    return LBR_OK;
}

/* A target that takes a side's slope takes its beam too, so the beams tell all. */
static lbr_status list_needs(lbri_stations *stations, const lbri_table *table,
                             lbri_station *station)
{
    const lbri_sums *sums = &table->target_sums;
    station->needs.first = stations->needs.count;
    const size_t end = lbri_sums_start(sums, station->targets.end);
    for (size_t i = lbri_sums_start(sums, station->targets.first); i < end; i++) {
        const size_t value = (size_t)sums->terms.items[i].value;
        if (value < table->beam_count) {
            LBRI_TRY(add_need(stations, table, station->needs.first, value));
        }
    }
    station->needs.end = stations->needs.count;
    return LBR_OK;
}

static lbr_status place_stations(lbri_stations *stations, const lbri_table *table,
                                 const lbri_frame *frame, lbri_keys *places)
{
    const size_t size = table->tracer.lattice->size;
    LBRI_TRY(list_places(table, frame, &table->inputs, size, places));
    LBRI_TRY(list_places(table, frame, &table->targets, size, places));
    LBRI_TRY(list_places(table, frame, &table->side_keys, LBRI_FACE_COUNT, places));
    lbri_keys_sort(places);
    LBRI_ALLOCATE(stations->list, places->count);
    LBRI_ALLOCATE(stations->rows, lbri_frame_rows(frame) + 1);
    for (size_t i = 0; i < places->count; i++) {
        const ptrdiff_t row = places->items[i] / frame->cells[0];
        const ptrdiff_t place[3] = {places->items[i] % frame->cells[0], row % frame->cells[1],
                                    row / frame->cells[1]};
        ptrdiff_t cell[3];
        lbri_frame_cell(frame, place, cell);
        const size_t index = lbri_box_index(&table->tracer.patch->grid, cell);
        stations->list[i] =
            (lbri_station){.x = place[0],
                           .inputs = keys_of_cell(&table->inputs, index, size),
                           .sides = keys_of_cell(&table->side_keys, index, LBRI_FACE_COUNT),
                           .targets = keys_of_cell(&table->targets, index, size)};
        LBRI_TRY(list_needs(stations, table, &stations->list[i]));
        stations->rows[row + 1]++;
    }
    for (size_t row = 0; row < lbri_frame_rows(frame); row++) {
        stations->rows[row + 1] += stations->rows[row];
    }
    return LBR_OK;
}

static lbr_status list_velocities(const lbri_keys *keys, size_t size, uint32_t **velocities)
{
    LBRI_ALLOCATE(*velocities, keys->count);
    for (size_t i = 0; i < keys->count; i++) {
        (*velocities)[i] = (uint32_t)((size_t)keys->items[i] % size);
    }
    return LBR_OK;
}

lbr_status lbri_stations_init(lbri_stations *stations, const lbri_table *table,
                              const lbri_frame *frame)
{
    const size_t size = table->tracer.lattice->size;
    LBRI_TRY(list_velocities(&table->inputs, size, &stations->input_velocities));
    LBRI_TRY(list_velocities(&table->targets, size, &stations->target_velocities));
    lbri_keys places = {0};
    const lbr_status status = place_stations(stations, table, frame, &places);
    free(places.items);
    return status;
}

void lbri_stations_release(lbri_stations *stations)
{
    free(stations->list);
    free(stations->rows);
    free(stations->input_velocities);
    free(stations->target_velocities);
    free(stations->needs.items);
}
