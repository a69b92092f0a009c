//! Innermost normalisation, where a subterm is rearranged if that makes it a redex.

use super::canonical::Arranger;
use super::matching::{Matches, Pattern};
use crate::closing::equation::{Bounds, Equation};
use crate::closing::meeting::Meeting;
use crate::closing::reach::{Guide, Path};
use crate::rewrite::Move;
use koblenz_kernel::ac::extension;
use koblenz_proof::{Redex, Strategy};
use koblenz_terms::{Map, Rule, Set, Term, Var, formula};

/// A step that multiplies a sum out does little, so a run may be so many times as long as usual.
const LONGER_RUNS: usize = 3;
const LARGEST_TERM: usize = 600;

struct Normaliser<'g, 'a, 's> {
    guide: &'g mut Guide<'a, 's>,
    arranger: Arranger<'a>,
    /// Subterms with no step at their root.
    stuck: Set<Term>,
}

pub fn meet_modulo<'a>(guide: &mut Guide<'a, '_>, equation: &Equation<'a>, bounds: Bounds) -> Option<Meeting> {
    let arranger = Arranger::new(guide.rewriter.rules.laws(), guide.models);
    let mut normaliser = Normaliser { guide, arranger, stuck: Set::default() };
    let [left, right] = [equation.left, equation.right].map(|side| normaliser.run(side, LONGER_RUNS * bounds.run));
    // The earliest meeting reads best.
    let (class, left) = left.iter().find(|(class, _)| right.contains_key(*class))?;
    normaliser.aligned(left, &right[class])
}

fn rearrangement(position: &[u32], arranged: &Term) -> Move {
    let redex = Redex::rearrangement(position, arranged);
    Move { redex, condition: formula::truth(true), chosen: Vec::new(), contractum: arranged.clone() }
}

impl Normaliser<'_, '_, '_> {
    /// The way to each class that it passes.
    fn run(&mut self, start: &Term, steps: usize) -> Map<usize, Path> {
        let mut run = Map::default();
        let mut path = Path::start(start);
        while run.len() < steps && path.term.size() <= LARGEST_TERM && !self.guide.smt.expired() {
            let class = self.arranger.class(&path.term);
            if run.contains_key(&class) {
                break;
            }
            run.insert(class, path.clone());
            let Some(moves) =
                Strategy::Innermost.find(&path.term, &mut |position, term| self.moves_at(&path, term, position))
            else {
                return run;
            };
            path = moves.into_iter().fold(path, |path, next| path.after(next));
        }
        self.guide.truncated = true;
        run
    }

    /// A step, after a rearrangement if it needs one.
    fn moves_at(&mut self, path: &Path, term: &Term, position: &[u32]) -> Option<Vec<Move>> {
        if self.stuck.contains(term) {
            return None;
        } else if let Some(direct) = self.guide.moves_at(&path.pending, term, position).into_iter().next() {
            return Some(vec![direct]);
        }
        let rewriter = self.guide.rewriter;
        let moves = rewriter.rules.defining(term).find_map(|rule| self.after_rearranging(path, rule, term, position));
        self.stuck.extend(moves.is_none().then(|| term.clone()));
        moves
    }

    fn after_rearranging(&mut self, path: &Path, rule: &Rule, term: &Term, position: &[u32]) -> Option<Vec<Move>> {
        let canonical = self.arranger.canonical(term).term;
        let extended = extension(rule, self.arranger.laws);
        let forms = [(rule, &[][..])].into_iter().chain(extended.iter().map(|form| (form, &[1][..])));
        for (form, below) in forms {
            let pattern = Pattern::new(form);
            let mut matches = Matches::new(&pattern, &canonical);
            while let Some(arranged) = matches.next(&mut self.arranger) {
                let logical = |var: &Var| self.guide.constraint.has(var);
                let step = self.guide.rewriter.apply(rule, arranged.at(below)?, &[position, below].concat(), &logical);
                if let Some(step) = step.ok().filter(|step| self.guide.admits(&path.pending, &step.condition)) {
                    return Some(vec![rearrangement(position, &arranged), step]);
                }
            }
        }
        None
    }

    /// Two ends of one class, rearranged until they are the same.
    fn aligned(&mut self, left: &Path, right: &Path) -> Option<Meeting> {
        let arrange = |path: &Path, arranged: &Term| {
            if path.term == *arranged { path.clone() } else { path.after(rearrangement(&[], arranged)) }
        };
        let [s, t] = match self.arranger.laws.equate(&left.term, &right.term) {
            true => [right.term.clone(), right.term.clone()],
            false => [left, right].map(|path| self.arranger.canonical(&path.term).term),
        };
        let same = formula::sameness(&s, &t, &|var| var.is_variant() || self.guide.constraint.has(var))?;
        Some(Meeting { left: arrange(left, &s), right: arrange(right, &t), same })
    }
}
