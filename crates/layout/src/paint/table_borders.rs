//! A table's borders: settles conflicts between neighbours and joins equal stretches into one line.

use std::rc::Rc;

use model::{Border, Color, Document, RowFormat, Sides};
use page::{Item, Rect};

use super::border::{Corners, Edge, Side};
use super::draw_box;
use crate::EPSILON;
use crate::fragment::PlacedRow;
use crate::rules::Rules;
use crate::strands::thickness;

/// A cell as the borders see it, on the page.
#[derive(Clone, Copy)]
struct Walled {
    left: f32,
    right: f32,
    borders: Sides<Option<Border>>,
    covered: bool,
}

pub fn draw(items: &mut Vec<Item>, document: &Document, rules: &Rules, rows: &[&PlacedRow]) {
    if rows.iter().any(|row| row.geometry.is_spaced()) {
        return draw_apart(items, document, rows);
    }
    let (mut above, mut here) = (Vec::new(), Vec::new());
    let (mut open, mut finished) = (Vec::new(), Vec::new());
    let (mut levels, mut last_level) = (Vec::<Edge>::new(), 0);
    for (index, row) in rows.iter().enumerate() {
        let (last, level) = (index + 1 == rows.len(), levels.len());
        if !last && matches!(rows[..index], [.., a, b] if is_like(a, b) && is_like(b, row)) {
            levels.extend_from_within(std::mem::replace(&mut last_level, level)..);
            levels[level..].iter_mut().for_each(|edge| edge.across = row.top);
            open.iter_mut().for_each(|edge: &mut Edge| edge.to = row.bottom);
            continue;
        }
        last_level = level;
        walls_of(document, row, &mut here);
        for cell in &mut here {
            let Sides { top, bottom, .. } = &mut cell.borders;
            *top = top.or(row.geometry.top_at_break.filter(|_| index == 0));
            *bottom = bottom.or(row.geometry.bottom_at_break.filter(|_| last));
        }
        if rules.first_border_wins() {
            yield_to_earlier(&above, &mut here);
        }
        level_edges(&above, &here, row.top, &mut levels);
        let below = if last { row.geometry.bottom_border } else { 0.0 };
        let mut uprights = upright_edges(&here, row.top, row.bottom + below, (index == 0, last));
        extend_down(&mut uprights, &open, &mut finished);
        open = uprights;
        std::mem::swap(&mut above, &mut here);
    }
    if let Some(last) = rows.last() {
        level_edges(&above, &[], last.bottom, &mut levels);
    }
    finished.iter().chain(&open).chain(&levels).for_each(|edge| edge.draw(items));
}

/// The third of three such rows has the borders of the second.
fn is_like(upper: &PlacedRow, lower: &PlacedRow) -> bool {
    Rc::ptr_eq(&upper.geometry, &lower.geometry)
        && upper.x == lower.x
        && upper.top < lower.top
        && !lower.cells.iter().any(|cell| cell.covered)
}

fn format_of<'d>(document: &'d Document, row: &PlacedRow) -> &'d RowFormat {
    &document.row_formats[row.table.rows[row.index].format]
}

/// The row's cells from left to right.
fn walls_of(document: &Document, row: &PlacedRow, walls: &mut Vec<Walled>) {
    let cells = format_of(document, row).cells.iter().zip(&row.geometry.cells).zip(&row.cells);
    walls.clear();
    walls.extend(cells.map(|((look, place), cell)| {
        let Sides { left, right, .. } = look.borders;
        let borders = if row.geometry.rtl {
            Sides { left: right, right: left, ..look.borders }
        } else {
            look.borders
        };
        Walled {
            left: row.x + place.left,
            right: row.x + place.right,
            borders,
            covered: cell.covered,
        }
    }));
    if row.geometry.rtl {
        walls.reverse();
    }
}

/// Gives each cell the borders that the one above, and the one before, have towards it.
fn yield_to_earlier(above: &[Walled], cells: &mut [Walled]) {
    let mut before = None;
    for cell in cells {
        let upper = cell_at(above, cell.left.midpoint(cell.right));
        let borders = &mut cell.borders;
        borders.top = upper.and_then(|upper| upper.borders.bottom).or(borders.top);
        borders.left = before.or(borders.left);
        before = borders.right;
    }
}
/// Where two cells disagree, the thicker border wins, then the darker, then the first.
fn winner(first: Option<Border>, second: Option<Border>) -> Option<Border> {
    if first == second {
        return first;
    }
    let luma = |border: Option<Border>| {
        border.and_then(|border| border.color).unwrap_or(Color::BLACK).luma()
    };
    let order =
        thickness(first).total_cmp(&thickness(second)).then(luma(second).total_cmp(&luma(first)));
    if order.is_lt() { second } else { first }
}

fn cell_at(cells: &[Walled], x: f32) -> Option<&Walled> {
    cells.get(cells.partition_point(|cell| cell.right < x)).filter(|cell| cell.left < x)
}

/// Adds the borders along `y`, between the cells above and below it.
fn level_edges(above: &[Walled], below: &[Walled], y: f32, edges: &mut Vec<Edge>) {
    let mut stops = Vec::with_capacity(2 * (above.len() + below.len()));
    // Most rows have the grid of the one above.
    let is_alike = above.len() == below.len()
        && above.iter().zip(below).all(|(a, b)| (a.left, a.right) == (b.left, b.right));
    for cell in above.iter().chain(if is_alike { &[] } else { below }) {
        stops.extend([cell.left, cell.right]);
    }
    stops.sort_by(f32::total_cmp);
    stops.dedup_by(|a, b| *a - *b < EPSILON);
    let side = if below.is_empty() { Side::Bottom } else { Side::Top };
    let first = edges.len();
    for pair in stops.windows(2) {
        let middle = (pair[0] + pair[1]) / 2.0;
        let (upper, lower) = (cell_at(above, middle), cell_at(below, middle));
        let border = winner(
            upper.and_then(|cell| cell.borders.bottom),
            lower.and_then(|cell| cell.borders.top),
        );
        let Some(border) = border.filter(|_| !lower.is_some_and(|cell| cell.covered)) else {
            continue;
        };
        // The line runs on to the far side of the upright borders at its ends.
        let wall = |of: fn(&Walled) -> (f32, Option<Border>), x: f32| {
            let walls = [upper, lower].into_iter().flatten().map(of);
            walls
                .filter(|(at, _)| (at - x).abs() < EPSILON)
                .map(|(_, border)| thickness(border))
                .fold(0.0, f32::max)
        };
        let corners = Corners {
            from: wall(|cell| (cell.left, cell.borders.left), pair[0]),
            to: wall(|cell| (cell.right, cell.borders.right), pair[1]),
        };
        let (from, to) = (pair[0] - corners.from / 2.0, pair[1] + corners.to / 2.0);
        let corners =
            if above.is_empty() || below.is_empty() { corners } else { Corners::default() };
        match edges[first..].last_mut() {
            Some(last) if last.border == border && last.to >= from - EPSILON => {
                (last.to, last.corners.to) = (to, corners.to)
            }
            _ => edges.push(Edge { border, side, across: y, from, to, corners }),
        }
    }
}

/// The borders beside and between a row's cells, centred on their edges.
fn upright_edges(
    cells: &[Walled],
    from: f32,
    to: f32,
    (is_first, is_last): (bool, bool),
) -> Vec<Edge> {
    let edges = (0..=cells.len()).filter_map(|index| {
        let (before, after) = (index.checked_sub(1).map(|index| &cells[index]), cells.get(index));
        let border = winner(
            before.and_then(|cell| cell.borders.right),
            after.and_then(|cell| cell.borders.left),
        )?;
        let x = after.map(|cell| cell.left).or(before.map(|cell| cell.right))?;
        let outermost =
            before.xor(after).map(|cell| cell.borders.map(thickness)).unwrap_or_default();
        let corners = Corners {
            from: if is_first { outermost.top } else { 0.0 },
            to: if is_last { outermost.bottom } else { 0.0 },
        };
        let side = if after.is_none() { Side::Right } else { Side::Left };
        Some(Edge { border, side, across: x - thickness(Some(border)) / 2.0, from, to, corners })
    });
    edges.collect()
}

/// Lets `edges` absorb those of the row above that they continue; the others are finished.
fn extend_down(edges: &mut [Edge], above: &[Edge], finished: &mut Vec<Edge>) {
    for upper in above {
        let index = edges.partition_point(|edge| edge.across < upper.across - EPSILON);
        match edges.get_mut(index).filter(|edge| {
            edge.across < upper.across + EPSILON
                && edge.border == upper.border
                && edge.from > upper.from
        }) {
            Some(edge) => (edge.from, edge.corners.from) = (upper.from, upper.corners.from),
            None => finished.push(*upper),
        }
    }
}

/// Spaced cells each have a box of their own, inside the table's.
fn draw_apart(items: &mut Vec<Item>, document: &Document, rows: &[&PlacedRow]) {
    let mut walls = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        walls_of(document, row, &mut walls);
        let geometry = &row.geometry;
        for (wall, place) in walls.iter().zip(&geometry.cells).filter(|(wall, _)| !wall.covered) {
            let covered = |below: &&&PlacedRow| {
                below
                    .geometry
                    .cell_in_line_with(place)
                    .is_some_and(|column| below.cells[column].covered)
            };
            let bottom = rows[index + 1..].iter().take_while(covered).last().unwrap_or(row).bottom
                + geometry.bottom_border;
            let top = row.top + row.top_border - geometry.top_border;
            draw_box(items, wall.borders, Rect::from_edges(wall.left, top, wall.right, bottom));
        }
    }
    let (Some(first), Some(last)) = (rows.first(), rows.last()) else { return };
    let (outline, extent) = (format_of(document, first).borders, first.geometry.extent());
    let bottom = last.bottom
        + last.geometry.bottom_border
        + 2.0 * last.geometry.spacing.bottom
        + thickness(outline.bottom);
    draw_box(
        items,
        outline,
        Rect::from_edges(first.x + extent.start, first.top, first.x + extent.end, bottom),
    );
}
