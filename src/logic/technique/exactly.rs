//! Takes the items of an iterator only if there is an exact number of them.

pub(super) fn exactly_one<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    let first = items.next()?;
    match items.next() {
        None => Some(first),
        Some(_) => None,
    }
}

pub(super) fn exactly_two<T>(mut items: impl Iterator<Item = T>) -> Option<(T, T)> {
    let first = items.next()?;
    let second = exactly_one(items)?;
    Some((first, second))
}
