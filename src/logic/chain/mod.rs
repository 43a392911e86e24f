//! Alternating chains: if one end is off the other is on, so whatever clashes with both ends is out.
//!
//! A *strong* link joins two sides of which one must be on. A *weak* link joins two that cannot both be. X-chains,
//! XY-chains and the patterns of almost locked sets differ only in which strong links they may use.

mod graph;
mod words;

pub(super) use self::graph::Links;
use self::graph::{Graph, NodeId, Path, Strong, bits};
use super::finds::{Finds, GoOn};
use super::{Candidates, Rating, Step, Technique};
use crate::puzzle::Candidate;

pub(super) fn find(board: &Candidates, finds: &mut Finds, links: Links) -> GoOn {
    /// Nobody follows more links than this.
    const LONGEST: usize = 12;
    let graph = Graph::new(board, links);
    let (shortest, mut longest) = if let Links::Sets(count) = links {
        (count, count)
    } else {
        (2, LONGEST)
    };
    let (wants_one, words) = (finds.most == 1, graph.nodes.len().div_ceil(64));
    let mut paths: Vec<Path> = Vec::new();
    // For each candidate, the shortest path that removes it.
    let mut best: Vec<Option<usize>> = vec![None; graph.candidates.len()];
    let mut made_off_by: Vec<NodeId> = vec![0; graph.nodes.len()];
    let mut made_on_by: Vec<Option<(NodeId, &Strong)>> = vec![None; graph.nodes.len()];
    let (mut is_off, mut layer, mut next): (Vec<u64>, Vec<NodeId>, Vec<NodeId>) =
        (vec![0; words], Vec::new(), Vec::new());
    for start in 0..graph.nodes.len() {
        made_on_by.fill(None);
        is_off.fill(0);
        is_off[start / 64] = 1 << (start % 64);
        layer.clear();
        layer.push(start);
        let mut length = 1;
        while length <= longest && !layer.is_empty() {
            for (off, link) in layer
                .drain(..)
                .flat_map(|off| graph.nodes[off].strong.iter().map(move |link| (off, link)))
            {
                if made_on_by[link.to].is_some() {
                    continue;
                }
                made_on_by[link.to] = Some((off, link));
                let ends_alike =
                    !matches!(links, Links::Sets(_)) || graph.value(start) == graph.value(link.to);
                let is_set_loop = links == Links::Sets(2) && graph.is_weak(link.to, start);
                if (shortest..=longest).contains(&length) && ends_alike {
                    let mut is_kept = false;
                    for victim in graph.victims(start, link.to) {
                        if best[victim].is_none_or(|path| {
                            paths.get(path).is_some_and(|path| path.len() > length)
                        }) {
                            (best[victim], is_kept) = (Some(paths.len()), true);
                        }
                    }
                    if is_kept || is_set_loop {
                        let back = |&(off, _): &(NodeId, &Strong)| made_on_by[made_off_by[off]];
                        let mut path: Path = std::iter::successors(Some((off, link)), back)
                            .take(length)
                            .collect();
                        path.reverse();
                        paths.push(path);
                        longest = if wants_one && is_kept {
                            length - 1
                        } else {
                            longest
                        };
                    }
                }
                if length < longest {
                    for (word, (is_off, weak)) in
                        is_off.iter_mut().zip(graph.weak(link.to)).enumerate()
                    {
                        for node in bits(&[weak & !*is_off]).map(|bit| word * 64 + bit) {
                            made_off_by[node] = link.to;
                            next.push(node);
                        }
                        *is_off |= weak;
                    }
                }
            }
            std::mem::swap(&mut layer, &mut next);
            length += 1;
        }
        next.clear();
    }
    let mut chosen: Vec<usize> = if links == Links::Sets(2) {
        (0..paths.len()).collect()
    } else {
        best.into_iter().flatten().collect()
    };
    chosen.sort_unstable_by_key(|&path| (paths[path].len(), graph.bulk(&paths[path]), path));
    chosen.dedup();
    chosen
        .into_iter()
        .try_for_each(|path| offer(board, &graph, &paths[path], links, finds))
}

fn offer(board: &Candidates, graph: &Graph, path: &Path, links: Links, finds: &mut Finds) -> GoOn {
    let (start, end) = (path[0].0, path[path.len() - 1].1.to);
    let mut victims: Vec<Candidate> = graph
        .victims(start, end)
        .map(|victim| graph.candidates[victim])
        .collect();
    let mut is_loop = false;
    if graph.is_weak(end, start) {
        // In a loop one side of every weak link is on, and each set keeps all the values that no link uses.
        let at_links = path
            .windows(2)
            .flat_map(|pair| graph.victims(pair[0].1.to, pair[1].0));
        let mut more: Vec<Candidate> = at_links.map(|victim| graph.candidates[victim]).collect();
        for &(off, link) in path {
            let shown: Vec<Candidate> = graph
                .set_of(link)
                .into_iter()
                .flat_map(|cell| board.in_cell(cell))
                .collect();
            for value in board
                .rules()
                .values()
                .iter()
                .filter(|&value| value != graph.value(off) && value != graph.value(link.to))
            {
                more.extend(
                    board.ruled_out_by_each(
                        &shown
                            .iter()
                            .copied()
                            .filter(|at| at.value == value)
                            .collect::<Vec<_>>(),
                    ),
                );
            }
        }
        is_loop = more.iter().any(|victim| !victims.contains(victim));
        victims.extend(more);
    }
    let (technique, most_extra) = match links {
        Links::OneValue => (Technique::XChain, 1),
        Links::Cells => (Technique::XyChain, 1),
        Links::Mixed => (Technique::Chain, 2),
        Links::Grouped | Links::Any => (Technique::Chain, 1),
        Links::Sets(2) => (Technique::AlsXz, 0),
        Links::Sets(_) => (Technique::AlsXyWing, 0),
    };
    let rating = Rating(finds.rating.0 + ((path.len() - 2) as u8 / 2).min(most_extra));
    let premises = path
        .iter()
        .map(|&(_, link)| graph.premises[link.premise].clone());
    let mut step = Step::eliminating(technique, victims)
        .resting_on(premises)
        .rated_at_least(rating);
    if finds.wants_words {
        step.legs = words::legs(board.rules(), graph, path);
    }
    finds.offer(step, || words::ending(board.rules(), graph, path, is_loop))
}
