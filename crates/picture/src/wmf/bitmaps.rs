//! The WMF records that carry bitmaps.

use model::Limits;
use page::Rect;

use super::Player;
use super::records::{point, sized};
use crate::bytes::Reader;
use crate::dib::decode_ddb;
use crate::gdi::{Blit, COPY};
use crate::{Error, Pixels, decode_dib};

const DIB_PATTERN_BRUSH: u16 = 0x0142;
const PATTERN_BRUSH: u16 = 0x01f9;
const BIT_BLT: u16 = 0x0922;
const DIB_BIT_BLT: u16 = 0x0940;
const STRETCH_BLT: u16 = 0x0b23;
const DIB_STRETCH_BLT: u16 = 0x0b41;
const DIB_TO_DEVICE: u16 = 0x0d33;
const STRETCH_DIB: u16 = 0x0f43;

/// The bits come `gap` bytes after the header.
fn device_bitmap(mut r: Reader<'_>, gap: usize, limits: &Limits) -> Result<Pixels, Error> {
    let (size, stride, bits) = ((r.skip(2).u16().into(), r.u16().into()), r.u16(), r.skip(1).u8());
    decode_ddb(r.at(gap).0, size, bits.into(), stride.into(), limits)
}

impl Player<'_, '_> {
    pub(super) fn bitmap_record(&mut self, function: u16, mut r: Reader<'_>) -> Result<(), Error> {
        let device = &mut self.device;
        let limits = device.limits;
        let brush = match function {
            DIB_PATTERN_BRUSH => device
                .pattern_brush(decode_dib(r.at(4).0, limits), r.u16() == 3 && r.at(16).u16() == 1),
            PATTERN_BRUSH => device.pattern_brush(device_bitmap(r, 22, limits), true),
            BIT_BLT | DIB_BIT_BLT | STRETCH_BLT | DIB_STRETCH_BLT => {
                return self.transfer(function, r);
            }
            STRETCH_DIB => {
                let (operation, source, target) = (r.u32(), sized(r.skip(2)), sized(&mut r));
                let from_bottom = r.at(8).i32() > 0;
                return device.blit(
                    decode_dib(r.0, limits),
                    Blit { target, source: Some(source), from_bottom, operation },
                );
            }
            DIB_TO_DEVICE => {
                let (corner, target) = (point(r.skip(6)), sized(&mut r));
                let source = Some(Rect { x: corner.x, y: corner.y, ..target });
                return device.blit(
                    decode_dib(r.0, limits),
                    Blit { target, source, from_bottom: true, operation: COPY },
                );
            }
            _ => return Ok(()),
        };
        self.create(brush);
        Ok(())
    }

    fn transfer(&mut self, function: u16, mut r: Reader<'_>) -> Result<(), Error> {
        // The function's high byte is the count of its parameters when no bitmap follows.
        let bare = r.0.len() == usize::from(function >> 8) * 2;
        let operation = r.u32();
        let stretches = matches!(function, STRETCH_BLT | DIB_STRETCH_BLT);
        let (size, corner) = (stretches.then(|| point(&mut r)), point(&mut r));
        let target = sized(r.skip(if bare { 2 } else { 0 }));
        // The operation ignores the source if its bits are the same with and without one.
        if bare || r.0.is_empty() || (operation >> 18 ^ operation >> 16) & 0x33 == 0 {
            self.device.pattern_blit(target, operation);
            return Ok(());
        }
        let (width, height) = size.map_or((target.width, target.height), |size| (size.x, size.y));
        let limits = self.device.limits;
        let pixels = if matches!(function, BIT_BLT | STRETCH_BLT) {
            device_bitmap(r, 0, limits)
        } else {
            decode_dib(r.0, limits)
        };
        self.device.blit(
            pixels,
            Blit {
                target,
                source: Some(Rect::new(corner.x, corner.y, width, height)),
                from_bottom: false,
                operation,
            },
        )
    }
}
