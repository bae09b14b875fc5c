//! No sibling modules, each taken with its subtree, depend on each other, even through a third.

use std::collections::{BTreeMap, BTreeSet};

use super::tree::{Target, Tree};

/// For each child of one module, the siblings that it uses, and where.
type Uses<'a> = BTreeMap<&'a str, BTreeMap<String, Vec<String>>>;

/// How many places are shown for one dependency.
const SHOWN: usize = 3;

/// Describes each circle, with the places where each of its modules uses another.
pub fn find(tree: &Tree) -> Vec<String> {
    let mut circles = Vec::new();
    for (parent, uses) in uses_by_parent(tree) {
        let reach: BTreeMap<&str, BTreeSet<&str>> = uses.keys().map(|&name| (name, reached(&uses, name))).collect();
        let circle_of = |name: &str| -> Vec<&str> {
            let leads_back = |other: &&str| reach.get(other).is_some_and(|reached| reached.contains(name));
            reach[name].iter().copied().filter(leads_back).collect()
        };
        let distinct: BTreeSet<Vec<&str>> = uses.keys().map(|name| circle_of(name)).collect();
        for members in distinct.iter().filter(|members| !members.is_empty()) {
            circles.push(format!("circle in {}: {}", tree.modules[parent].file.display(), describe(members, &uses)));
        }
    }
    circles
}

/// A mention counts at one level only: that where the paths of the user and of the used part ways.
fn uses_by_parent(tree: &Tree) -> BTreeMap<&[String], Uses<'_>> {
    let mut levels: BTreeMap<&[String], Uses> = BTreeMap::new();
    for (from, module) in &tree.modules {
        for mention in &module.mentions {
            let Target::Inside(to) = tree.resolve(from, &mention.path) else { continue };
            let Some(fork) = from.iter().zip(&to).position(|(user, used)| user != used) else { continue };
            let siblings = levels.entry(&from[..fork]).or_default().entry(&from[fork]).or_default();
            let places = siblings.entry(to[fork].clone()).or_default();
            let name = mention.path.join("::");
            if mention.path.first().is_none_or(|first| !module.imports.contains_key(first)) {
                places.push(format!("{} ({name})", module.locate(mention)));
            }
        }
    }
    levels
}

/// The siblings that `start` uses, directly or not. It is among them if it is in a circle.
fn reached<'a>(uses: &'a Uses, start: &'a str) -> BTreeSet<&'a str> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(name) = pending.pop() {
        let used = uses.get(name).into_iter().flat_map(BTreeMap::keys).map(String::as_str);
        pending.extend(used.filter(|&sibling| seen.insert(sibling)));
    }
    seen
}

fn describe(members: &[&str], uses: &Uses) -> String {
    let mut text = members.join(", ");
    for user in members {
        for (used, places) in uses[user].iter().filter(|(used, _)| members.contains(&used.as_str())) {
            text += &format!("\n  {user} -> {used}: {}", places[..places.len().min(SHOWN)].join(", "));
            if places.len() > SHOWN {
                text += &format!(" and {} more", places.len() - SHOWN);
            }
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::super::source::sample;
    use super::find;

    fn circles(root: &str) -> Vec<String> {
        let found = find(&sample(&[("lib.rs", root)]));
        found.iter().map(|circle| circle.lines().next().unwrap().replace("circle in lib.rs: ", "")).collect()
    }

    #[test]
    fn a_circle_is_shown_with_its_files_and_lines() {
        let tree =
            sample(&[("lib.rs", "mod a; mod b;"), ("a.rs", "\nuse crate::b::B;"), ("b/mod.rs", "use super::{a::A};")]);
        let [circle] = &find(&tree)[..] else { panic!("one circle") };
        assert!(circle.contains("a -> b: a.rs:2 (crate::b::B)"), "{circle}");
        assert!(circle.contains("mod.rs:1 (super::a::A)"), "{circle}");
    }

    #[test]
    fn a_circle_through_a_third_leaves_out_bystanders() {
        let root = "mod a { use crate::{b, d}; } mod b { use crate::c; } mod c { use crate::a; }
                    mod d {} mod e { use crate::a; }";
        assert_eq!(circles(root), ["a, b, c"]);
    }

    #[test]
    fn a_module_answers_for_its_subtree_and_each_level_is_checked() {
        assert_eq!(
            circles("mod a { mod x { use crate::b::y; } } mod b { mod y {} mod z { use crate::a; } }"),
            ["a, b"]
        );
        assert_eq!(circles("mod a { mod x { use super::y; } mod y { use crate::a::x; } }"), ["x, y"]);
    }

    #[test]
    fn inline_paths_count_even_in_macros() {
        for body in ["crate::a::f()", "vec![(super::a::f(), 1)]", "vec![0..crate::a::N]", "None::<crate::a::A>"] {
            assert_eq!(circles(&format!("mod a {{ use crate::b; }} mod b {{ fn f() {{ {body}; }} }}")), ["a, b"]);
        }
    }

    #[test]
    fn a_name_that_the_parent_imports_belongs_to_its_child() {
        for (import, user) in [
            ("pub use a::A;", "use crate::A;"),
            ("use self::a::A as Other;", "use super::Other;"),
            ("pub use a::*;", "use crate::A;"),
            ("use a::A;", "use super::*; fn f(_: A) {}"),
        ] {
            let root = format!("{import} mod a {{ use crate::b; pub struct A; }} mod b {{ {user} }}");
            assert_eq!(circles(&root), ["a, b"], "{root}");
        }
    }

    #[test]
    fn the_parent_s_items_tests_and_comments_make_no_circle() {
        let root = "pub struct Shared(a::A, b::B);
                    mod a { use crate::{Shared, b::B}; }
                    mod b {
                        /// See [`crate::a`].
                        pub struct B(super::Shared);
                        #[cfg(test)] mod tests { use crate::a; }
                    }";
        assert!(circles(root).is_empty());
    }
}
