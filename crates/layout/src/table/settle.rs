//! Finishes the cells once their rows have their heights: merged extents, alignment, turned text.

use model::{CellFormat, VerticalAlign, VerticalMerge};
use page::{Point, Rect};

use super::CellGeometry;
use super::cell::anchors_shape;
use crate::EPSILON;
use crate::boxed::{BoxedText, aligned, flow_in_box, text_size};
use crate::engine::Engine;
use crate::float::Tie;
use crate::fragment::{Fragment, PlacedRow, shift};
use crate::values::Context;

/// Settles the rows among the fragments of a flow that has ended.
pub fn settle<'a>(engine: &mut Engine<'a>, mut fragments: &mut [Fragment<'a>], context: Context) {
    while let [first, below @ ..] = fragments {
        if let Fragment::Row(row) = first {
            settle_row(engine, row, below, context);
        }
        fragments = below;
    }
}

fn settle_row<'a>(
    engine: &mut Engine<'a>,
    row: &mut PlacedRow<'a>,
    below: &[Fragment<'a>],
    context: Context,
) {
    let looks = &engine.document.row_formats[row.table.rows[row.index].format].cells;
    // Shading runs under the top border, so that no seam shows between rows.
    let top = if row.geometry.is_spaced() { row.top + row.top_border } else { row.top };
    for (column, look) in looks.iter().enumerate() {
        if row.cells[column].covered {
            continue;
        }
        let place = row.geometry.cells[column];
        let last = last_merged_row(row, below, look, &place);
        let (bottom, floor) = (last.bottom, last.bottom - last.geometry.bottom_padding);
        let cell = &mut row.cells[column];
        cell.rect = Rect::from_edges(row.x + place.left, top, row.x + place.right, bottom);
        let Some((source, _)) = cell.source else { continue };
        let (look, blocks) = row.table.cell(engine.document, source);
        if !look.flow.is_turned() {
            let spare = floor - cell.content_bottom;
            cell.overflows = spare < -EPSILON;
            let stays = look.vertical_align == VerticalAlign::Top
                || cell.rest.is_some()
                || !engine.rules.aligns_cells_with_shapes() && anchors_shape(blocks);
            let lowered = if stays { 0.0 } else { aligned(look.vertical_align, spare) };
            shift(&mut cell.fragments, Point::new(0.0, lowered), Tie::Text);
        } else {
            let (left, right) = (row.x + place.text_left, row.x + place.text_right);
            let inner = Rect::from_edges(left, cell.content_top, right, floor);
            let size = text_size(look.flow, inner);
            let flowed = flow_in_box(engine, blocks, look.flow, size, context);
            cell.turned =
                Some(Box::new(BoxedText::new(flowed, look.flow, inner, look.vertical_align)));
            cell.overflows = true;
        }
    }
}

/// The lowest row that the cell at `place` reaches into.
fn last_merged_row<'r, 'a>(
    row: &'r PlacedRow<'a>,
    below: &'r [Fragment<'a>],
    look: &CellFormat,
    place: &CellGeometry,
) -> &'r PlacedRow<'a> {
    if look.merge == VerticalMerge::None {
        return row;
    }
    let covered = below.iter().map_while(|fragment| match fragment {
        Fragment::Row(next) if std::ptr::eq(next.table, row.table) => {
            next.cells[next.geometry.cell_in_line_with(place)?].covered.then_some(next)
        }
        _ => None,
    });
    covered.last().unwrap_or(row)
}
