//! A directed graph.

use super::svg::{self, Arrow, Label, Point};
use koblenz_notation::Math;
use yew::prelude::*;

pub const MOST_NODES: usize = 80;

pub struct Node {
    pub label: Math,
    pub class: Classes,
    /// Written below it.
    pub note: Option<String>,
    pub press: Option<Callback<()>>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// By distance from the first nodes.
    Layers,
    /// For short labels and many cycles. A large graph gets layers all the same.
    Ring,
}

/// Breadth first, from each node that no earlier one reaches.
fn layers(count: usize, edges: &[Edge]) -> Vec<Vec<usize>> {
    let (mut layers, mut placed) = (Vec::<Vec<usize>>::new(), vec![false; count]);
    for root in 0..count {
        let (mut frontier, mut depth) = (vec![root], 0);
        loop {
            frontier.retain(|&node| !std::mem::replace(&mut placed[node], true));
            if frontier.is_empty() {
                break;
            }
            layers.resize(layers.len().max(depth + 1), Vec::new());
            layers[depth].extend(&frontier);
            frontier = edges.iter().filter(|edge| frontier.contains(&edge.from)).map(|edge| edge.to).collect();
            depth += 1;
        }
    }
    layers
}

/// The centre of each label, and the size of the whole.
fn place(labels: &[Label], layers: &[Vec<usize>]) -> (Vec<Point>, Point) {
    const GAP: f64 = 64.0;
    let breadth = |layer: &Vec<usize>| layer.iter().map(|&node| labels[node].width + GAP).sum::<f64>();
    let width = layers.iter().map(breadth).fold(0.0, f64::max) + 2.0 * GAP;
    let (mut centres, mut top) = (vec![(0.0, 0.0); labels.len()], 16.0);
    for layer in layers {
        let height = layer.iter().map(|&node| labels[node].height).fold(0.0, f64::max);
        let mut left = (width - breadth(layer)) / 2.0;
        for &node in layer {
            centres[node] = (left + (labels[node].width + GAP) / 2.0, top + height / 2.0);
            left += labels[node].width + GAP;
        }
        top += height + 56.0;
    }
    (centres, (width, top - 26.0))
}

fn place_in_ring(count: usize) -> (Vec<Point>, Point) {
    const MARGIN: f64 = 56.0;
    let radius = if count == 1 { 0.0 } else { 44.0 + 9.0 * count as f64 };
    let around = |node: usize| (node as f64 / count as f64 * std::f64::consts::TAU).sin_cos();
    let reach = (0..count).map(|node| around(node).0 * radius).fold(0.0, f64::max);
    let centres =
        (0..count).map(around).map(|(sin, cos)| (MARGIN + radius - cos * radius, 24.0 + reach - sin * radius));
    (centres.collect(), (2.0 * (MARGIN + radius), 48.0 + 2.0 * reach))
}

pub fn graph(title: &str, layout: Layout, mut nodes: Vec<Node>, mut edges: Vec<Edge>) -> Html {
    let hidden = nodes.len().saturating_sub(MOST_NODES);
    nodes.truncate(MOST_NODES);
    edges.retain(|edge| edge.from.max(edge.to) < nodes.len());
    let labels: Vec<Label> = nodes.iter().map(|node| Label::new(&node.label, &[], 26, 3)).collect();
    let layers = layers(nodes.len(), &edges);
    let is_ring = layout == Layout::Ring && nodes.len() <= 16;
    let (centres, size) = if is_ring { place_in_ring(nodes.len()) } else { place(&labels, &layers) };
    let depth = |node: usize| layers.iter().position(|layer| layer.contains(&node)).unwrap_or(0);
    let edge = |edge: &Edge| {
        let (a, b) = (centres[edge.from], centres[edge.to]);
        let (from, via, to) = if edge.from == edge.to {
            let outwards = if is_ring && a.0 < size.0 / 2.0 { -1.0 } else { 1.0 };
            let side = a.0 + outwards * (labels[edge.from].width / 2.0 + 10.0);
            ((side, a.1 - 9.0), (side + outwards * 52.0, a.1), (side, a.1 + 9.0))
        } else {
            // A straight edge might hide its reverse, or pass through a node on its way past a layer.
            let descends = depth(edge.to) == depth(edge.from) + 1;
            let bend = if is_ring {
                0.2
            } else if descends {
                0.0
            } else {
                0.5
            };
            let (middle, reach) = (svg::midpoint(a, b), (180.0 / (b.0 - a.0).hypot(b.1 - a.1)).min(1.0));
            let via = (middle.0 - (b.1 - a.1) * bend * reach, middle.1 + (b.0 - a.0) * bend * reach * 0.6);
            (labels[edge.from].border(a, via, 7.0), via, labels[edge.to].border(b, via, 8.0))
        };
        let (x, y) = svg::midpoint(svg::midpoint(from, to), via);
        html! { <g>{svg::arrow(from, via, to, Arrow::Single, false)}{svg::caption((x + 7.0, y), "start", &edge.label)}</g> }
    };
    let pressable = nodes.iter().any(|node| node.press.is_some());
    let drawn = nodes.iter().zip(&labels).zip(&centres).map(|((node, label), &(x, y))| {
        // The space is not drawn, and parts the note from the label for a screen reader.
        let note = node
            .note
            .as_ref()
            .map(|note| svg::caption((x, y + label.height / 2.0 + 14.0), "middle", &format!(" {note}")));
        let content = html! { <>{svg::frame(label, (x, y), 8.0)}{label.draw((x, y))}{note}</> };
        let class = classes!("node", node.class.clone());
        match &node.press {
            Some(press) => {
                let name = [Some(node.label.unicode()), node.note.clone()].into_iter().flatten().collect::<Vec<_>>();
                svg::button(class, name.join(", "), press.clone(), content)
            }
            None => html! { <g {class}>{content}</g> },
        }
    });
    let content = html! { <>{for edges.iter().map(edge)}{for drawn}</> };
    html! {
        <>
            {svg::canvas(size, if pressable { "group" } else { "img" }, title.to_owned(), content)}
            if hidden > 0 { <p class="quiet">{format!("{hidden} more are not drawn.")}</p> }
        </>
    }
}
