//! The words for the criteria.

use koblenz_proof::{Criterion, Independence, Reach, Shape};

pub struct Wording {
    pub title: &'static str,
    /// Why a system that meets it is confluent.
    pub reason: &'static str,
    pub explanation: &'static str,
}

pub fn wording(criterion: Criterion) -> Wording {
    match criterion {
        Criterion::Orthogonal => Wording {
            title: "orthogonal",
            reason: "it is left-linear and has no critical pairs",
            explanation: "No two rules overlap and no left-hand side repeats a variable, so one step never destroys another.",
        },
        Criterion::WeaklyOrthogonal => Wording {
            title: "weakly orthogonal",
            reason: "it is left-linear and all its critical pairs are trivial",
            explanation: "Rules may overlap, but wherever they do, both give the same term. The rules must be left-linear.",
        },
        Criterion::StronglyClosed => Wording {
            title: "strongly closed",
            reason: "it is linear and all its critical pairs are strongly closed",
            explanation: "Each side of a pair reaches a term that the other side reaches in at most one step. No rule may repeat a variable on either side.",
        },
        Criterion::ParallelClosed => Wording {
            title: "parallel closed",
            reason: "it is left-linear and one parallel step closes each critical pair",
            explanation: "The result of the inner step reaches that of the outer step by contracting disjoint redexes, all at once. The rules must be left-linear.",
        },
        Criterion::AlmostParallelClosed => Wording {
            title: "almost parallel closed",
            reason: "it is left-linear and almost parallel closed",
            explanation: "As parallel closed, but where two rules overlap at the root, the other side may take any steps too.",
        },
        Criterion::DevelopmentClosed => Wording {
            title: "development closed",
            reason: "it is left-linear and one multi-step closes each critical pair",
            explanation: "As parallel closed, but the redexes contracted at once may be nested, if all are there from the start.",
        },
        Criterion::AlmostDevelopmentClosed => Wording {
            title: "almost development closed",
            reason: "it is left-linear and almost development closed",
            explanation: "As development closed, but where two rules overlap at the root, the other side may take any steps too.",
        },
        Criterion::ParallelCriticalPairs => Wording {
            title: "parallel critical pairs",
            reason: "it is left-linear and its critical pairs and parallel critical pairs all close",
            explanation: "Each pair closes by one parallel step against any steps. So does each overlap of several inner steps at once, the other way round. The rules must be left-linear.",
        },
        Criterion::KnuthBendix => Wording {
            title: "Knuth–Bendix",
            reason: "it terminates and all its critical pairs are joinable",
            explanation: "If no term rewrites for ever, it is enough that the sides of each pair meet, after any number of steps.",
        },
        Criterion::ReversibleRules => Wording {
            title: "reversible rules",
            reason: "its critical pairs close up to its reversible rules, and the other rules terminate",
            explanation: "Rules such as commutativity can be undone, and so never terminate. They are set apart. The other rules must terminate and be left-linear, and bring the sides of each pair to within one reversible step.",
        },
        Criterion::Decomposition => Wording {
            title: "decomposition",
            reason: "it falls into parts that cannot interfere, and each part is confluent",
            explanation: "Each part is proved confluent on its own, by whichever criterion suits it.",
        },
        Criterion::ModuloAc => Wording {
            title: "modulo AC",
            reason: "modulo associativity and commutativity, it terminates and all its critical pairs join",
            explanation: "Terms that differ only in the order and grouping of a sum count as one, and a rule may act on any part of a sum. If the other rules then terminate, it is enough that the sides of each pair meet.",
        },
        Criterion::Invariants => Wording {
            title: "invariants",
            reason: "",
            explanation: "Each of two reducts keeps some property of its values for ever, such as a bound or a parity, and no term has both.",
        },
        Criterion::TreeAutomata => Wording {
            title: "tree automata",
            reason: "",
            explanation: "A grammar describes all that each of two reducts can become, and the two grammars have no term in common.",
        },
        Criterion::Interpretation => Wording {
            title: "interpretation",
            reason: "",
            explanation: "Terms are read as numbers, in such a way that no step can close the gap between two reducts.",
        },
        Criterion::RuleLabelling => Wording {
            title: "rule labelling",
            reason: "its rules can be labelled so that each critical pair joins by a decreasing diagram",
            explanation: "Each rule gets a number. After a step, a join may take steps with smaller numbers, then one step with at most the number of the other side, then steps below the larger of the two. The rules must be left-linear, and those that copy a variable must not apply for ever.",
        },
        Criterion::ParallelLabelling => Wording {
            title: "parallel rule labelling",
            reason: "its rules can be labelled so that each parallel critical pair joins by a decreasing diagram",
            explanation: "Each rule gets a number. After a step, a join may take steps with smaller numbers, then one parallel step with at most the number of the other side, then steps below the larger of the two. The rules must be left-linear, and need not terminate.",
        },
        Criterion::Subsystem => Wording {
            title: "subsystem",
            reason: "it is left-linear, and the rules that join its critical pairs are well behaved",
            explanation: "Often a few rules are enough to join the pairs. Then it is enough to know more about these few.",
        },
        Criterion::KleinHirokawa => Wording {
            title: "Klein–Hirokawa",
            reason: "the rules that repeat a variable terminate relative to a confluent rest, and their critical pairs join",
            explanation: "The rules that repeat a variable are set apart, with all that overlap with them. They must apply only finitely often, whatever the rest does. Then Knuth and Bendix’s argument works for them.",
        },
        Criterion::NonOverlapping => Wording {
            title: "non-overlapping",
            reason: "its rules do not overlap, and have a form in which repeated variables do no harm",
            explanation: "A step inside a repeated variable can destroy a redex or make one, so having no overlaps is not enough. It is for rules of certain forms.",
        },
        Criterion::Ground => Wording {
            title: "ground system",
            reason: "it has no variables, and the decision procedure for such systems says so",
            explanation: "Without variables, confluence is decidable: it depends only on which subterms of the rules reach, join or convert to each other.",
        },
        Criterion::Lemmas => Wording {
            title: "lemmas",
            reason: "",
            explanation: "A rule is added that stands for any number of turns of a loop, or for a long evaluation. Other criteria then use it.",
        },
        _ => Wording {
            title: "counterexample",
            reason: "",
            explanation: "One term rewrites to two terms that have no common reduct.",
        },
    }
}

pub fn shape_in_words((left, right): Shape) -> String {
    let words = |reach| match reach {
        Reach::Stay => "no step",
        Reach::One => "at most one step",
        Reach::Parallel => "one parallel step",
        Reach::Multi => "one multi-step",
        Reach::Many => "any steps",
    };
    format!("{} on the left, {} on the right", words(left), words(right))
}

pub fn independence_in_words(independence: Independence) -> &'static str {
    match independence {
        Independence::Sorts => {
            "Give each symbol the most general sorts that the rules allow; confluence does not depend on that. \
             All the rules that can then act within one term lie in one part."
        }
        Independence::NoOverlaps => {
            "All rules are left-linear, and no rule of one part overlaps with a rule of another. \
             So a step of one part never destroys a step of another."
        }
    }
}
