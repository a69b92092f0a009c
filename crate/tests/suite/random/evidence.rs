//! What brute force can say against a verdict.

use super::oracle::{Oracle, Pair, Reducts};
use super::system::{self, System, Term, from_wire};
use fastrand::Rng;
use koblenz::{Analysis, Criterion, Verdict};
use serde_json::Value;

/// What brute force has seen of a system.
pub struct Evidence {
    oracle: Oracle,
    pairs: Vec<Pair>,
    pub diverges: bool,
    pub loops: bool,
}

impl Evidence {
    pub fn of(system: &System, random: &mut Rng) -> Self {
        let oracle = Oracle::new(system);
        let pairs = random.choose_multiple(oracle.critical_pairs(), 40);
        let sides: Vec<&Term> = oracle.instances.iter().map(|(lhs, _)| lhs).collect();
        // Redexes in place of variables show what no critical pair does.
        let starts = (0..sides.len().min(12) * 2).map(|_| {
            let filling =
                [sides[random.usize(..sides.len())].clone(), system::term(random, &[], 1, 1), Term::Var("v".into())];
            let shift = random.usize(..3);
            sides[random.usize(..sides.len())]
                .substitute(&|name| Some(filling[(name.as_bytes()[0] as usize + shift) % 3].clone()))
        });
        let explored: Vec<(Reducts, Term)> = starts.map(|start| (oracle.reducts(&start, 30), start)).collect();
        let is_apart = |pair: &Pair| {
            let [left, right] = [&pair.left, &pair.right].map(|side| oracle.reducts(side, 30));
            left.complete && right.complete && !left.meet(&right)
        };
        let diverges = pairs.iter().any(is_apart) || explored.iter().any(|(reducts, _)| reducts.part_for_good());
        let loops = explored.iter().any(|(reducts, start)| reducts.loop_from(start));
        Self { oracle, pairs, diverges, loops }
    }

    /// Whether the criterion fails on the instances, as the textbook states it for a plain TRS.
    fn refutes(&self, criterion: Criterion) -> bool {
        let oracle = &self.oracle;
        let repeats =
            |term: &Term| term.vars().iter().collect::<std::collections::BTreeSet<_>>().len() < term.vars().len();
        let is_strong = criterion == Criterion::StronglyClosed;
        let non_linear = oracle.instances.iter().any(|(lhs, rhs)| repeats(lhs) || (is_strong && repeats(rhs)));
        let may_reach = |from: &Term, test: &dyn Fn(&Term) -> bool| {
            let reducts = oracle.reducts(from, 30);
            !reducts.complete || reducts.steps.keys().any(test)
        };
        let strongly = |s: &Term, t: &Term| may_reach(s, &|u| u == t || oracle.step(t).contains(u));
        let closes = |Pair { left, right, is_overlay }: &Pair| {
            let almost = |nested, free| match free {
                true => may_reach(right, &|u| oracle.at_once(left, u, nested)),
                false => oracle.at_once(left, right, nested),
            };
            match criterion {
                Criterion::Orthogonal | Criterion::WeaklyOrthogonal => false,
                Criterion::StronglyClosed => strongly(left, right) && strongly(right, left),
                Criterion::ParallelClosed => almost(false, false),
                Criterion::AlmostParallelClosed => almost(false, *is_overlay),
                Criterion::DevelopmentClosed => almost(true, false),
                Criterion::AlmostDevelopmentClosed => almost(true, *is_overlay),
                Criterion::ParallelCriticalPairs => almost(false, true),
                _ => true,
            }
        };
        match criterion {
            Criterion::KnuthBendix => self.loops,
            Criterion::Decomposition
            | Criterion::ModuloAc
            | Criterion::KleinHirokawa
            | Criterion::NonOverlapping
            | Criterion::Ground => false,
            _ => non_linear || !self.pairs.iter().all(closes),
        }
    }

    /// Whether a step of the counterexample is none, or its ends meet after all.
    fn refutes_counterexample(&self, found: &Value) -> bool {
        let term = |text: &Value| from_wire(text.as_str()?);
        let replay = |side: &str| {
            let results = found[side]["steps"].as_array()?.iter().map(|step| &step["result"]);
            let terms = [&found["peak"]].into_iter().chain(results).map(term).collect::<Option<Vec<Term>>>()?;
            let is_real = terms.windows(2).all(|step| self.oracle.step(&step[0]).contains(&step[1]));
            Some((is_real, self.oracle.reducts(terms.last()?, 100)))
        };
        replay("left").zip(replay("right")).is_some_and(|(left, right)| !left.0 || !right.0 || left.1.meet(&right.1))
    }

    pub fn contradicts(&self, analysis: &Analysis) -> bool {
        let json: Value = serde_json::from_str(&analysis.to_json()).unwrap();
        let is_direct = json.get("redundantRules").is_none();
        json.get("internalError").is_some()
            || match (analysis.verdict(), analysis.criterion()) {
                (Verdict::Maybe, _) => false,
                (Verdict::Yes, Some(criterion)) => self.diverges || (is_direct && self.refutes(criterion)),
                (Verdict::No, Some(_)) => self.refutes_counterexample(&json["counterexample"]),
                (Verdict::Yes, None) => self.loops,
                (Verdict::No, None) => stops(&self.oracle, &json),
            }
    }
}

/// Whether all runs end from the term at which a proof says that one does not.
pub fn stops(oracle: &Oracle, proof: &Value) -> bool {
    let (_, found) = proof["derivation"][0]["inference"].as_object().unwrap().iter().next().unwrap();
    from_wire(found.get("start").unwrap_or(&found["term"]).as_str().unwrap()).is_some_and(|term| {
        let start = term.substitute(&|name| {
            let mut values = found["witness"].as_object()?.iter();
            from_wire(values.find(|(var, _)| var.starts_with(&format!("?{name}:")))?.1.as_str()?)
        });
        let reducts = oracle.reducts(&start, 100);
        reducts.complete && !reducts.loop_from(&start)
    })
}
