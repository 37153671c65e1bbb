//! The record lists of the metafile formats. No record is passed over unless a list says so.

use crate::Shortfall;
use crate::gdi::Device;

/// Each list holds numbers with their names, in the order of [`Self::key`].
pub struct Records<Action: 'static> {
    pub format: &'static str,
    /// The bits of a number that tell records apart.
    pub key: u32,
    pub played: &'static [(u32, &'static str, Action)],
    /// Those that change nothing on paper.
    pub idle: &'static [(u32, &'static str)],
    /// Those that give a warning.
    pub unplayed: &'static [(u32, &'static str)],
}

impl<Action: Copy> Records<Action> {
    /// What to do for a record. If there is nothing, and something is lost by that, says so.
    pub fn find(&self, number: u32, device: &mut Device<'_, '_>) -> Option<Action> {
        let key = number & self.key;
        if let Ok(index) = self.played.binary_search_by_key(&key, |record| record.0 & self.key) {
            return Some(self.played[index].2);
        }
        let listed = |list: &[(u32, &'static str)]| {
            list.iter().find(|record| record.0 & self.key == key).map(|record| record.1)
        };
        match (listed(self.idle), listed(self.unplayed)) {
            (Some(_), _) => {}
            (_, Some(name)) => device.lacks(Shortfall::Record(self.format, name)),
            _ => device.lacks(Shortfall::UnknownRecord(self.format, number)),
        }
        None
    }

    /// For a `const` block: a test that reached the actions would compile all the players again.
    #[cfg(test)]
    pub const fn numbers(&self) -> Numbers {
        let (mut played, mut at) = ([None; 128], 0);
        while at < self.played.len() {
            played[at] = Some(self.played[at].0);
            at += 1;
        }
        Numbers { format: self.format, key: self.key, played, others: [self.idle, self.unplayed] }
    }
}

#[cfg(test)]
pub struct Numbers {
    format: &'static str,
    key: u32,
    played: [Option<u32>; 128],
    others: [&'static [(u32, &'static str)]; 2],
}

#[cfg(test)]
impl Numbers {
    /// Asserts that each of the specification's numbers is in one list, and can be found there.
    pub fn assert_covers(&self, numbers: impl IntoIterator<Item = u32>) {
        let mut all: Vec<u32> = self.played.into_iter().flatten().collect();
        assert!(all.is_sorted_by(|a, b| a & self.key < b & self.key));
        all.extend(self.others.concat().iter().map(|record| record.0));
        for number in numbers.into_iter().chain(all.clone()) {
            let alike = all.iter().filter(|&other| other & self.key == number & self.key);
            assert_eq!(Vec::from_iter(alike), [&number], "{} {number:#x}", self.format);
        }
    }
}
