//! The formulas by which a shape works out its vertices from its size and adjust values.

use super::properties::Properties;

/// The format has no way to name more.
const MOST: usize = 128;
/// Angles are in degrees with 16 bits after the point.
const DEGREE: f64 = 65_536.0;

/// Each formula's result, unless it refers to something that is not there.
pub struct Guides(Vec<Option<f64>>);

impl Guides {
    /// A vertex's coordinate, which may name a formula.
    pub fn coordinate(&self, value: i32) -> Option<f32> {
        match value as u32 >> 16 {
            0x8000 => Some((*self.0.get(value as usize & 0xffff)?)? as f32),
            _ => Some(value as f32),
        }
    }
}

fn calculate(operation: u16, [a, b, c]: [f64; 3]) -> Option<f64> {
    let angle = (b / DEGREE).to_radians();
    let value = match operation {
        0 => a + b - c,
        1 if c == 0.0 => a * b,
        1 => a * b / c,
        2 => a.midpoint(b),
        3 => a.abs(),
        4 => a.min(b),
        5 => a.max(b),
        6 if a > 0.0 => b,
        6 => c,
        7 => a.hypot(b).hypot(c),
        8 => b.atan2(a).to_degrees() * DEGREE,
        9 => a * angle.sin(),
        10 => a * angle.cos(),
        11 => a * c.atan2(b).cos(),
        12 => a * c.atan2(b).sin(),
        13 => a.max(0.0).sqrt(),
        14 => a + (b - c) * DEGREE,
        15 => c * (1.0 - (a / b).powi(2)).max(0.0).sqrt(),
        16 => a * angle.tan(),
        _ => return None,
    };
    Some(value.clamp(i32::MIN.into(), i32::MAX.into()))
}

impl Properties {
    /// Counted from 0.
    pub fn adjust(&self, index: usize) -> Option<i32> {
        match index {
            0 => self.int("adjustValue"),
            _ => self.int(&format!("adjust{}Value", index + 1)),
        }
    }

    /// `size` is the shape's, in points. A numbered shape has default adjust values of its own,
    /// so for it a value that is not stated is unknown rather than zero.
    pub fn guides(&self, size: (f32, f32), is_numbered: bool) -> Guides {
        let mut results: Vec<Option<f64>> = Vec::new();
        // Each is four 16-bit numbers, written as two: the operation, and three operands.
        for (low, high) in self.array("pGuides").into_iter().take(MOST) {
            let [code, operands @ ..] = [low, low >> 16, high, high >> 16].map(|half| half as u16);
            let operand = |index: usize| match operands[index] {
                constant if code & 0x2000 << index == 0 => Some(constant.into()),
                name @ 0x400..0x480 => *results.get(usize::from(name - 0x400))?,
                name @ 0x147..=0x150 => {
                    let stated = self.adjust(usize::from(name - 0x147));
                    stated.or((!is_numbered).then_some(0)).map(f64::from)
                }
                name => self.measure(name, size),
            };
            let result = || calculate(code & 0x1fff, [operand(0)?, operand(1)?, operand(2)?]);
            results.push(result());
        }
        Guides(results)
    }

    fn measure(&self, name: u16, (width, height): (f32, f32)) -> Option<f64> {
        const PIXELS: f32 = 96.0 / 72.0;
        const EMUS: f32 = 12_700.0;
        let space = self.coordinate_space();
        Some(f64::from(match name {
            0x140 => space.x + space.width / 2.0,
            0x141 => space.y + space.height / 2.0,
            0x142 => space.width,
            0x143 => space.height,
            0x153 => self.int("xLimo").unwrap_or(0) as f32,
            0x154 => self.int("yLimo").unwrap_or(0) as f32,
            0x1fc => f32::from(self.flag("fLine").unwrap_or(true)),
            0x4f7 => self.points("lineWidth").unwrap_or(0.75) * PIXELS,
            0x4f8 => width * PIXELS,
            0x4f9 => height * PIXELS,
            0x4fc => width * EMUS,
            0x4fd => height * EMUS,
            0x4fe => width * EMUS / 2.0,
            0x4ff => height * EMUS / 2.0,
            _ => return None,
        }))
    }
}

#[test]
fn each_operation_gives_its_value() {
    let cases = [
        (0, [7.0, 4.0, 2.0], 9.0),
        (1, [7.0, 4.0, 2.0], 14.0),
        (1, [7.0, 4.0, 0.0], 28.0),
        (2, [7.0, 4.0, 0.0], 5.5),
        (3, [-7.0, 0.0, 0.0], 7.0),
        (4, [7.0, 4.0, 0.0], 4.0),
        (5, [4.0, 7.0, 0.0], 7.0),
        (6, [1.0, 4.0, 2.0], 4.0),
        (6, [0.0, 4.0, 2.0], 2.0),
        (7, [2.0, 3.0, 6.0], 7.0),
        (8, [0.0, 5.0, 0.0], 90.0 * DEGREE),
        (9, [8.0, 30.0 * DEGREE, 0.0], 4.0),
        (10, [8.0, 60.0 * DEGREE, 0.0], 4.0),
        (11, [10.0, 3.0, 4.0], 6.0),
        (12, [10.0, 3.0, 4.0], 8.0),
        (13, [49.0, 0.0, 0.0], 7.0),
        (14, [7.0, 4.0, 1.0], 7.0 + 3.0 * DEGREE),
        (15, [3.0, 5.0, 10.0], 8.0),
        (16, [8.0, -45.0 * DEGREE, 0.0], -8.0),
    ];
    for (operation, operands, expected) in cases {
        let value = calculate(operation, operands).unwrap();
        assert!((value - expected).abs() < 1e-6, "operation {operation} gives {value}");
    }
    assert_eq!(calculate(17, [1.0; 3]), None);
}
