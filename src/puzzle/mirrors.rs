//! Cells that have to be equal, such as the two ends of a palindrome, share their peers.

use super::{Cell, FeatureId, Rulebook};

/// A cell that differs from another only because one of the two equals a third.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MirroredPeer {
    pub(crate) peer: Cell,
    /// The feature that makes the cells equal.
    pub(crate) source: FeatureId,
    /// The two cells that differ in plain sight: one that equals the first cell or is that cell,
    /// and likewise for `peer`.
    pub(crate) differing: [Cell; 2],
}

/// A cell that another cell equals.
#[derive(Clone, Copy)]
struct Twin {
    cell: Cell,
    /// A cell is its own twin, for which it needs no feature.
    source: Option<FeatureId>,
}

/// The mirrored peers of each cell.
pub(super) fn mirrored_peers(rules: &Rulebook) -> Vec<Vec<MirroredPeer>> {
    let mut peers: Vec<Vec<MirroredPeer>> = vec![Vec::new(); rules.cell_count()];
    let mut relations = rules.relations().iter();
    if !relations.any(|relation| relation.table.is_equality()) {
        return peers;
    }
    let twins: Vec<Vec<Twin>> = rules.cells().map(|cell| twins_of(rules, cell)).collect();
    for cell in rules.cells() {
        for peer in rules.cells() {
            if peer != cell && !rules.always_differ(cell, peer) {
                let found = mirrored(rules, &twins[cell.index()], &twins[peer.index()]);
                peers[cell.index()].extend(found);
            }
        }
    }
    peers
}

/// `cell` itself, and then the cells that it equals, the nearest first.
fn twins_of(rules: &Rulebook, cell: Cell) -> Vec<Twin> {
    let mut twins: Vec<Twin> = vec![Twin { cell, source: None }];
    let mut next = 0;
    while let Some(&twin) = twins.get(next) {
        for link in rules.links(twin.cell) {
            let is_new = twins.iter().all(|known| known.cell != link.other);
            if link.table.is_equality() && is_new {
                twins.push(Twin {
                    cell: link.other,
                    source: twin.source.or(Some(link.source)),
                });
            }
        }
        next += 1;
    }
    twins
}

/// Looks for a twin of one cell that differs from a twin of another.
fn mirrored(rules: &Rulebook, of_cell: &[Twin], of_peer: &[Twin]) -> Option<MirroredPeer> {
    for own in of_cell {
        for other in of_peer {
            if let Some(source) = own.source.or(other.source)
                && rules.always_differ(own.cell, other.cell)
            {
                return Some(MirroredPeer {
                    peer: of_peer[0].cell,
                    source,
                    differing: [own.cell, other.cell],
                });
            }
        }
    }
    None
}
