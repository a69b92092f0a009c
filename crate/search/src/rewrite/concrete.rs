//! Steps on terms without logical variables, where a rule that chooses gets actual values.

use super::rewriter::{Move, Rewriter};
use koblenz_proof::{Redex, Strategy};
use koblenz_smt::{Smt, scramble};
use koblenz_terms::{Term, Var};

impl Move {
    /// The redex and its contractum for some choice of values, which varies with the seed. Seed 0 chooses small ones.
    pub fn choose(&self, smt: &mut Smt, seed: u64) -> Option<(Redex, Term)> {
        if self.chosen.is_empty() {
            return smt.satisfy(&self.condition).model().map(|_| (self.redex.clone(), self.contractum.clone()));
        }
        let values = smt.varied(&self.condition, &self.chosen, seed)?.to_subst();
        Some((self.redex.map(|image| values.apply(image)), values.apply(&self.contractum)))
    }
}

impl Rewriter {
    /// Up to `choices` reducts for each redex.
    pub fn reducts(&self, smt: &mut Smt, term: &Term, choices: u64) -> Vec<(Redex, Term)> {
        let mut reducts = Vec::new();
        for next in self.moves(term, &|_| false) {
            let seeds = if next.contractum.has_var(&Var::is_variant) { choices } else { 1 };
            let chosen = (0..seeds).map_while(|seed| next.choose(smt, seed));
            reducts.extend(chosen.map(|(redex, contractum)| (redex, term.replace(&next.redex.position, contractum))));
        }
        reducts.retain(|(_, reduct)| reduct.is_within_limits());
        reducts
    }

    /// One step by a strategy. Any seed but 0 picks at random among the rules that apply there.
    pub fn step(&self, smt: &mut Smt, term: &Term, strategy: Strategy, seed: &mut u64) -> Option<(Redex, Term)> {
        let (redex, contractum) = strategy.find(term, &mut |position, subterm| {
            let mut moves = self.moves_at(subterm, position, &|_| false);
            if *seed != 0 && moves.len() > 1 {
                let first = scramble(seed) % moves.len();
                moves.rotate_left(first);
            }
            moves.iter().find_map(|next| next.choose(smt, if *seed == 0 { 0 } else { scramble(seed) as u64 }))
        })?;
        let reduct = term.replace(&redex.position, contractum);
        Some((redex, reduct))
    }
}
