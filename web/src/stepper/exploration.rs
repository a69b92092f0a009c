//! The reducts seen so far, and the trail from the first term to the one at hand.

use koblenz_proof::{Inspection, State, Step};
use koblenz_protocol::{Choice, Start, Walk, Walked};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub struct Visit {
    pub state: State,
    pub inspection: Option<Rc<Inspection>>,
}

#[derive(Clone, PartialEq)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub step: Step,
}

#[derive(Clone, Default, PartialEq)]
pub struct Exploration {
    /// The first is where all trails start.
    pub visits: Vec<Visit>,
    pub arcs: Vec<Arc>,
    /// Indices of arcs.
    pub trail: Vec<usize>,
}

impl Exploration {
    pub fn at(&self) -> usize {
        self.trail.last().map_or(0, |&arc| self.arcs[arc].to)
    }

    pub fn current(&self) -> Option<&Visit> {
        self.visits.get(self.at())
    }

    fn visit(&mut self, state: &State) -> usize {
        self.visits.iter().position(|visit| visit.state == *state).unwrap_or_else(|| {
            self.visits.push(Visit { state: state.clone(), inspection: None });
            self.visits.len() - 1
        })
    }

    /// Adds a walk that starts at the term at hand.
    pub fn extend(&mut self, walked: &Walked) {
        let mut from = self.visit(&walked.start);
        for taken in &walked.steps {
            let arc = Arc { from, to: self.visit(&taken.state), step: taken.step.clone() };
            from = arc.to;
            let known = self.arcs.iter().position(|known| *known == arc);
            self.trail.push(known.unwrap_or(self.arcs.len()));
            self.arcs.extend(known.is_none().then_some(arc));
        }
        self.visits[from].inspection = Some(walked.inspection.clone());
    }

    pub fn back_to(&self, length: usize) -> Self {
        Self { trail: self.trail[..length].to_vec(), ..self.clone() }
    }

    /// Goes to a visit by the arcs that first led there. Each comes from an earlier visit.
    pub fn go_to(&self, mut visit: usize) -> Self {
        let mut trail = Vec::new();
        while let Some(arc) = self.arcs.iter().position(|arc| arc.to == visit && arc.from < visit) {
            trail.push(arc);
            visit = self.arcs[arc].from;
        }
        trail.reverse();
        Self { trail, ..self.clone() }
    }

    pub fn walk(&self, start: Start) -> Walk {
        Walk { start, moves: self.trail.iter().map(|&arc| Choice::of(&self.arcs[arc].step)).collect() }
    }
}
