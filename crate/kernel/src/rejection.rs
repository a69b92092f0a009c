//! Why the kernel does not accept a proof.

use crate::obligation::Fact;
use crate::overlaps::TooLarge;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Rejection {
    // Any part of a proof.
    #[error("the time ran out")]
    OutOfTime,
    #[error("a term is past the limits")]
    PastLimits,
    #[error("it is false that {0}")]
    False(Fact),

    // The system and the tree.
    #[error("it is about another system")]
    OtherSystem,
    #[error("the system restricts rewriting, which no proof covers")]
    RestrictedSystem,
    #[error("a rule has a variable on its right only")]
    UnboundVariable,
    #[error("it does not state the goal that is to be proved there")]
    OtherGoal,
    #[error("its inference does not apply to such a goal")]
    InferenceMisapplied,
    #[error("it has {needed} premises, of which {given} are proved")]
    PremiseCount { needed: usize, given: usize },

    // Terms and steps.
    #[error("a term or a substitution is not well sorted")]
    IllSorted,
    #[error("a term has a hole, or computes with what is no value")]
    NoProperTerm,
    #[error("a constraint or a case is no formula about logical variables")]
    NoFormula,
    #[error("a step is at a position that the term does not have")]
    NoSuchPosition,
    #[error("it names a rule that is not there")]
    NoSuchRule,
    #[error("a step's substitution is not for the variables of its rule")]
    WrongDomain,
    #[error("a logical variable is given what is no value")]
    NoValue,
    #[error("a step's rule does not match its redex")]
    NoMatch,
    #[error("a step does not have the result or the obligation that it records")]
    StepMisrecorded,

    // Critical pairs and their closings.
    #[error("the system is not left-linear")]
    NotLeftLinear,
    #[error("the system is not linear")]
    NotLinear,
    #[error("a critical pair is listed twice")]
    PairListedTwice,
    #[error("a critical pair is not as the rules give it")]
    PairChanged,
    #[error("a listed pair is no critical pair of the system")]
    NoSuchPair,
    #[error("the criterion allows no critical pair")]
    PairForbidden,
    #[error("it is not closed in each way that the criterion asks for")]
    ClosingMissing,
    #[error("a chosen variable is not a fresh logical one")]
    ChosenNotFresh,
    #[error("its steps are not of the kind that the criterion allows on that side")]
    WrongShape,
    #[error("its steps do not reach a trivial equation")]
    NotTrivial,
    #[error("its parallel step breaks the variable condition")]
    VariableCondition,

    // Redundant and reversible rules.
    #[error("the added rule does not have the next number")]
    NumberOutOfTurn,
    #[error("what is added or oriented is no rule")]
    NoRule,
    #[error("the measure is no integer term over the added rule's logical variables")]
    NoMeasure,

    #[error("a reversible rule is not linear")]
    ReversibleNotLinear,

    #[error("a reversible rule overlaps inside a system that is not linear")]
    ReversibleInsideNonLinear,
    #[error("reversible rules may only take the last step on the left")]
    ReversibleStepMisplaced,

    #[error("the laws are not the rules that only rearrange")]
    OtherLaws,
    #[error("the laws do not equate a rearranged term with the one before")]
    NoRearrangement,

    // Decomposition.
    #[error("rules that may act on one term are in no common part")]
    PartsInterfere,
    #[error("some rule is not in exactly one part")]
    NoPartition,

    // Labels, subsystems, and systems that are not left-linear.
    #[error("the labels are not one for each rule")]
    LabelMissing,
    #[error("the labels of its steps are not decreasing")]
    NotDecreasing,
    #[error("a join uses a rule outside the subsystem")]
    JoinLeavesSubsystem,
    #[error("the listed steps are not those of the peaks that the subsystem does not join")]
    OtherPeakSteps,
    #[error("a rule does not have the form that the criterion asks for")]
    OtherForm,
    #[error("a rule has a variable, a guard or a calculation")]
    NotGround,
    #[error("the decision procedure gives the other verdict")]
    OtherVerdict,

    // Counterexamples.
    #[error("an end is not among its listed reducts")]
    EndNotListed,
    #[error("the listed reducts do not fit the reason that is given")]
    ReductsMisdescribed,
    #[error("the ends may have a common reduct")]
    EndsMayMeet,

    #[error("a step may lead out of what is said of the reducts")]
    NotClosed,

    // Termination and loops.
    #[error("the dependency pairs are not those of the system")]
    OtherDependencyPairs,
    #[error("it names a dependency pair that is not there")]
    NoSuchDependencyPair,
    #[error("a pair or a rule does not decrease as claimed")]
    NoDecrease,
    #[error("an interpretation is missing, or does not grow with each argument")]
    NotMonotone,
    #[error("a rule calculates or chooses a value")]
    MakesValues,
    #[error("the listed rules are not those that the method gives")]
    OtherRules,
    #[error("a call repeats a variable, whose copies may be rewritten in different ways")]
    CallNotLinear,
    #[error("the next pair may follow without the step that is narrowed")]
    StepNotNeeded,
    #[error("an argument may be rewritten between the chained pairs")]
    ArgumentMayChange,
    #[error("rules overlap below the root")]
    OverlapBelowRoot,
    #[error("the automaton accepts a normal form")]
    AcceptsNormalForm,
    #[error("a step of the loop may not be innermost")]
    NotInnermost,
    #[error("a symbol has no rank that is an integer or a bit-vector, over its arguments")]
    NoRank,
    #[error("a ranked argument may be no number")]
    RankedArgumentNoNumber,
    #[error("the loop has no step, or its term does not come back")]
    NoReturn,

    // Completion.
    #[error("it names an equation that is not among the earlier ones")]
    NoSuchEquation,
    #[error("its steps do not lead from one side to the other")]
    NoConversion,
    #[error("a rule is not the equation that it is said to be")]
    RuleNotDerived,
    #[error("an equation of the input is not joined")]
    EquationNotJoined,
}

impl From<TooLarge> for Rejection {
    fn from(_: TooLarge) -> Self {
        Self::PastLimits
    }
}

pub fn ensure(holds: bool, otherwise: Rejection) -> Result<(), Rejection> {
    if holds { Ok(()) } else { Err(otherwise) }
}
