//! Rating actions, read at the end of each calendar period.

/// One line of a borrower's history. Months are counted from January of year 0.
#[derive(Clone, Copy)]
pub struct Action {
    pub month: i64,
    pub state: usize,
}

/// A move between two states, which a borrower made some number of times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: usize,
    pub to: usize,
    pub times: usize,
}

/// The ends of period that a file covers, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cohorts {
    pub months: i64,
    /// The month that closes on the first end.
    first_end: i64,
    /// How many periods lie between the first end and the last.
    pub count: i64,
}

impl Cohorts {
    /// Whether the calendar has periods of this length.
    pub fn fits_calendar(months: f64) -> bool {
        months >= 1.0 && months.fract() == 0.0 && (12.0 % months == 0.0 || months % 12.0 == 0.0) && months <= 120.0
    }

    /// From the month of a file's first action to the last month that it covers in full.
    /// Periods of several years start at the first year end.
    pub fn new(months: i64, first_month: i64, last_month: i64) -> Self {
        let step = months.min(12);
        let first_end = first_month - first_month.rem_euclid(step) + step - 1;
        Self { months, first_end, count: (last_month - first_end).div_euclid(months) }
    }

    /// The month that closes on an end.
    pub fn month(self, end: i64) -> i64 {
        self.first_end + end * self.months
    }

    /// The first end that sees an action of this month.
    pub fn end_of(self, month: i64) -> i64 {
        (month - self.first_end + self.months - 1).div_euclid(self.months)
    }

    /// A borrower's moves, given its actions from the earliest.
    pub fn moves(self, actions: &[Action]) -> Vec<Move> {
        let periods = actions.chunk_by(|a, b| self.end_of(a.month) == self.end_of(b.month));
        let seen: Vec<(i64, usize)> = periods
            .filter_map(<[Action]>::last)
            .map(|action| (self.end_of(action.month), action.state))
            .take_while(|&(end, _)| end <= self.count)
            .collect();
        let mut moves = Vec::new();
        for (place, &(end, state)) in seen.iter().enumerate() {
            let next = seen.get(place + 1);
            let held_until = next.map_or(self.count, |(next_end, _)| next_end - 1);
            moves.push(Move { from: state, to: state, times: (held_until - end) as usize });
            if let Some(&(_, to)) = next {
                moves.push(Move { from: state, to, times: 1 });
            }
        }
        moves
    }
}

#[cfg(test)]
mod tests {
    use super::{Action, Cohorts, Move};

    #[test]
    fn a_rating_is_read_at_each_year_end_and_held_until_the_next() {
        // From March of year 0 to June of year 4, the year ends are months 11, 23, 35 and 47: three cohorts.
        let cohorts = Cohorts::new(12, 2, 53);
        assert_eq!(cohorts.count, 3);
        assert_eq!(cohorts.month(0), 11);
        // State 9 is replaced before its year ends, and state 2 comes after the last end: the ends see 0, 0, 1, 1.
        let actions = [(2, 0), (25, 9), (30, 1), (50, 2)].map(|(month, state)| Action { month, state });
        let expected = [(0, 0), (0, 1), (1, 1)].map(|(from, to)| Move { from, to, times: 1 });
        assert_eq!(cohorts.moves(&actions), expected);
    }
}
