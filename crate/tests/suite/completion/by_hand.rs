use super::GROUPS;
use crate::support::*;
use koblenz::Verdict;
use koblenz_proof::Move::{self, Collapse, Compose, Deduce, Delete, Finish, Simplify};
use koblenz_proof::{Board, Flaw, Objection};
use koblenz_report::by_hand::entry;

fn play(equations: &str, moves: &[Move]) -> Board {
    Inner::new(Patient::default(), counting_clock()).play(equations, moves, true, &options(None, 20.0)).unwrap()
}

fn shown(board: &Board) -> Vec<String> {
    board.entries.iter().map(|one| format!("{}. {}", one.number, entry(one).ascii())).collect()
}

fn forwards(equation: usize) -> Move {
    Move::Orient { equation, reversed: false }
}

fn split(number: usize, condition: &str) -> Move {
    Move::Split { number, condition: condition.into() }
}

fn is_complete(board: &Board) -> bool {
    board.proof.as_ref().is_some_and(|proof| proof.checked && proof.verdict() == Verdict::Yes)
}

#[test]
fn each_move_does_what_the_textbook_says() {
    let equations = "f(f(x)) = g(x)\nh(a) = f(f(a))\nk(h(a)) = c";
    let mut moves = Vec::new();
    for (made, board) in [
        (forwards(3), &["1. f(f(x)) ~ g(x)", "2. h(a) ~ f(f(a))", "3. k(h(a)) -> c"][..]),
        (forwards(2), &["1. f(f(x)) ~ g(x)", "2. h(a) -> f(f(a))", "3. k(h(a)) -> c"]),
        (Collapse(Some(3)), &["1. f(f(x)) ~ g(x)", "3. k(f(f(a))) ~ c", "2. h(a) -> f(f(a))"]),
        (forwards(1), &["3. k(f(f(a))) ~ c", "1. f(f(x)) -> g(x)", "2. h(a) -> f(f(a))"]),
        (Compose(None), &["3. k(f(f(a))) ~ c", "1. f(f(x)) -> g(x)", "2. h(a) -> g(a)"]),
        (Simplify(Some(3)), &["3. k(g(a)) ~ c", "1. f(f(x)) -> g(x)", "2. h(a) -> g(a)"]),
        (Deduce(Some(1)), &["3. k(g(a)) ~ c", "4. f(g(x)) ~ g(f(x))", "1. f(f(x)) -> g(x)", "2. h(a) -> g(a)"]),
    ] {
        moves.push(made);
        assert_eq!(shown(&play(equations, &moves)), board, "{moves:?}");
    }
    moves.push(forwards(3));
    assert!(play(equations, &moves).proof.is_none());
    moves.push(forwards(4));
    assert!(is_complete(&play(equations, &moves)));
}

#[test]
fn a_swap_is_split_before_it_is_oriented() {
    let swap = text("tests/problems/completion/bags.rules");
    assert!(matches!(play(&swap, &[forwards(1)]).refused, Some((_, Objection::Loops(_)))));
    let moves = [split(1, "x > y"), forwards(1), split(2, "x = y"), Delete(Some(2)), Simplify(None), Delete(None)];
    let board = play(&swap, &moves);
    assert!(board.refused.is_none() && is_complete(&board), "{:?} {:?}", board.refused, shown(&board));
}

#[test]
fn a_move_that_cannot_be_made_is_refused_with_its_reason() {
    let equations = "f(x) = x\ng(x) = h(x, y)\np(n) = q [n > 0]\np(n + 1) = r(u) [n > 0]";
    for (made, why) in [
        (Move::Orient { equation: 1, reversed: true }, Objection::NoRule(Flaw::VariableOnLeft)),
        (forwards(9), Objection::NoSuchEntry),
        (Deduce(Some(1)), Objection::NoSuchEntry),
        (Simplify(Some(1)), Objection::NothingChanges),
        (Delete(None), Objection::NotTrivial),
        (split(3, "n > -1"), Objection::ConditionDecided),
        (split(3, "m > 1"), Objection::ConditionNotLogical),
    ] {
        let board = play(equations, std::slice::from_ref(&made));
        assert_eq!((board.refused, board.history.len()), (Some((made, why)), 0));
    }
    assert!(matches!(
        play(equations, &[forwards(2)]).refused,
        Some((_, Objection::NoRule(Flaw::VariableOnRightOnly(_))))
    ));
    assert!(matches!(play(equations, &[split(3, "n >")]).refused, Some((_, Objection::UnreadableCondition(_)))));
    assert!(matches!(play("x + y = y + x", &[Finish]).refused, Some((_, Objection::Unfinished(_)))));
}

#[test]
fn a_link_with_a_looping_move_gets_no_proof() {
    let board = play("a = f(a)\nb = c", &[forwards(1), forwards(2)]);
    assert!(!is_complete(&board));
}

#[test]
fn the_hints_lead_to_the_ten_rules_and_so_does_finishing() {
    const MOST_MOVES: usize = 100;
    let mut moves = Vec::new();
    let mut board = play(GROUPS, &moves);
    while let Some(hint) = board.hint.clone() {
        assert!(
            moves.len() < MOST_MOVES && hint != Finish && board.refused.is_none(),
            "{moves:?}\n{:#?}",
            shown(&board)
        );
        moves.push(hint);
        board = play(GROUPS, &moves);
    }
    let finished = play(GROUPS, &[&moves[..5], &[Finish]].concat());
    for board in [board, finished] {
        assert!(is_complete(&board) && board.entries.len() == 10, "{:#?}", shown(&board));
    }
}
