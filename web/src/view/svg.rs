//! Formulas and arrows in SVG. They carry their look in attributes, so that a saved diagram needs no style sheet.

use koblenz_notation::{Math, Style};
use std::ops::Range;
use yew::prelude::*;

pub const FONT: &str = "'STIX Two Text', Cambria, 'Times New Roman', 'Liberation Serif', serif";
const SANS: &str = "'Helvetica Neue', Arial, 'Liberation Sans', sans-serif";
const LINE_HEIGHT: f64 = 22.0;

pub type Point = (f64, f64);

pub fn number(value: f64) -> String {
    (value.round() as i64).to_string()
}

struct Piece {
    text: String,
    style: Style,
    marked: bool,
}

/// A formula, broken into lines and measured by estimate.
pub struct Label {
    lines: Vec<Vec<Piece>>,
    whole: String,
    pub width: f64,
    pub height: f64,
}

impl Label {
    /// Lines hold about `columns` characters. What does not fit in `rows` of them is left to the tooltip.
    pub fn new(math: &Math, marked: &[Range<usize>], columns: usize, rows: usize) -> Self {
        let (mut lines, mut line, mut used) = (Vec::new(), Vec::new(), 0);
        for token in &math.0 {
            let mut text = token.unicode();
            if let Some((end, _)) = text.char_indices().nth(columns) {
                text.replace_range(end.., "…");
            }
            let length = text.chars().count();
            if used > 0 && used + length > columns + if token.style == Style::Operator { 4 } else { 0 } {
                if lines.len() + 1 == rows {
                    line.push(Piece { text: "…".into(), style: Style::Operator, marked: false });
                    break;
                }
                lines.push(std::mem::take(&mut line));
                used = 0;
            }
            used += length;
            line.push(Piece { text, style: token.style, marked: marked.iter().any(|r| r.contains(&token.node)) });
        }
        lines.push(line);
        let advance = |c: char| match c {
            ' ' | ',' | '(' | ')' | '[' | ']' | 'i' | 'l' | 'f' | 't' | '′' => 5.5,
            'm' | 'w' | 'A'..='Z' | '\u{2000}'.. => 13.0,
            _ => 9.5,
        };
        let measure = |line: &Vec<Piece>| line.iter().flat_map(|piece| piece.text.chars()).map(advance).sum::<f64>();
        let (width, height) = (lines.iter().map(measure).fold(12.0, f64::max), lines.len() as f64 * LINE_HEIGHT);
        Self { lines, whole: math.unicode().chars().take(2_000).collect(), width, height }
    }

    pub fn draw(&self, (x, y): Point) -> Html {
        let piece = |piece: &Piece| {
            let (italic, sans) = (piece.style == Style::Variable, piece.style == Style::Symbol);
            html! {
                <tspan class={classes!(piece.marked.then_some("overlap"))} font-style={italic.then_some("italic")}
                    font-family={sans.then_some(SANS)} font-size={sans.then_some("16")}>{&piece.text}</tspan>
            }
        };
        let lines = self.lines.iter().zip(0..).map(|(line, row)| {
            let baseline = y - self.height / 2.0 + 16.0 + f64::from(row) * LINE_HEIGHT;
            html! { <text x={number(x)} y={number(baseline)} text-anchor="middle">{for line.iter().map(piece)}</text> }
        });
        html! { <g fill="currentColor"><title>{&self.whole}</title>{for lines}</g> }
    }

    /// Where a line from this label's centre towards `to` leaves it.
    pub fn border(&self, centre: Point, to: Point, margin: f64) -> Point {
        let (dx, dy) = (to.0 - centre.0, to.1 - centre.1);
        let scale = ((self.width / 2.0 + margin) / dx.abs()).min((self.height / 2.0 + margin) / dy.abs()).min(1.0);
        (centre.0 + dx * scale, centre.1 + dy * scale)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Arrow {
    Single,
    Parallel,
    Multi,
    /// Several steps, which are not drawn.
    Many,
}

/// An arrow that curves towards `via`.
pub fn arrow(from: Point, via: Point, to: Point, kind: Arrow, dashed: bool) -> Html {
    let at = |(x, y): Point| format!("{x:.1} {y:.1}");
    let length = (to.0 - via.0).hypot(to.1 - via.1).max(0.1);
    let (ux, uy) = ((to.0 - via.0) / length, (to.1 - via.1) / length);
    let beside = |(x, y): Point, back: f64, aside: f64| at((x - ux * back - uy * aside, y - uy * back + ux * aside));
    let head =
        |tip: f64| format!("M{}L{}L{}", beside(to, tip + 8.0, 4.0), beside(to, tip, 0.0), beside(to, tip + 8.0, -4.0));
    let bar = |back: f64| format!("M{}L{}", beside(via, back, 6.0), beside(via, back, -6.0));
    let ornament = match kind {
        Arrow::Parallel => bar(0.0) + &bar(5.0),
        Arrow::Many => head(6.0),
        Arrow::Single | Arrow::Multi => String::new(),
    };
    html! {
        <g fill="none" stroke="currentColor" stroke-width="1.3" stroke-linecap="round" stroke-linejoin="round">
            <path d={format!("M{}Q{} {}", at(from), at(via), at(to))} stroke-dasharray={dashed.then_some("4 4")} />
            <path d={head(0.0) + &ornament} />
            if kind == Arrow::Multi {
                <circle cx={format!("{:.1}", via.0 - ux * 3.0)} cy={format!("{:.1}", via.1 - uy * 3.0)} r="5" />
            }
        </g>
    }
}

pub fn midpoint(a: Point, b: Point) -> Point {
    ((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0)
}

pub fn caption((x, y): Point, anchor: &'static str, text: &str) -> Html {
    html! {
        <text class="caption" x={number(x)} y={number(y + 4.0)} text-anchor={anchor} fill="currentColor"
            font-family={SANS} font-size="12">{text}</text>
    }
}

/// It shrinks to fit, but not below a size that can be read.
pub fn canvas((width, height): Point, role: &'static str, label: String, content: Html) -> Html {
    html! {
        <div class="canvas" tabindex="0" role="group" aria-label="Diagram">
            <svg viewBox={format!("0 0 {} {}", number(width), number(height))} width={number(width)} {role}
                ~style={format!("min-width: {}px", number(width * 0.62))} aria-label={label} font-family={FONT} font-size="18">
                {content}
            </svg>
        </div>
    }
}

/// A part of a drawing that works as a button, also from the keyboard.
pub fn button(class: Classes, label: String, press: Callback<()>, content: Html) -> Html {
    let onclick = press.reform(|_: MouseEvent| ());
    let onkeydown = move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | " ") {
            event.prevent_default();
            press.emit(());
        }
    };
    html! { <g {class} role="button" tabindex="0" aria-label={label} {onclick} {onkeydown}>{content}</g> }
}

/// A box around a label.
pub fn frame(label: &Label, (x, y): Point, margin: f64) -> Html {
    let (width, height) = (label.width + 2.0 * margin, label.height + margin);
    html! {
        <rect x={number(x - width / 2.0)} y={number(y - height / 2.0)} width={number(width)} height={number(height)}
            rx="7" fill="none" stroke="currentColor" />
    }
}
