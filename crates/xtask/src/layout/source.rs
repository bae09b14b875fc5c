//! Reads a crate's source into a [`Tree`].

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Ident, Item, ItemMod, Meta, UseTree, Visibility};

use super::tree::{Mention, Module, Tree};

/// Gives the text of a file, if it exists.
pub type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// Reads the crate whose root is the file `entry`.
pub fn load(entry: &Path, read: Read) -> Result<Tree> {
    let mut loader = Loader { read, tree: Tree::default() };
    let text = read(entry).with_context(|| format!("cannot read {}", entry.display()))?;
    loader.add_file(Vec::new(), entry, &text, entry.parent().unwrap_or(entry))?;
    Ok(loader.tree)
}

struct Loader<'a> {
    read: Read<'a>,
    tree: Tree,
}

impl Loader<'_> {
    fn add_file(&mut self, path: Vec<String>, file: &Path, text: &str, folder: &Path) -> Result<()> {
        let parsed = syn::parse_file(text).with_context(|| format!("cannot parse {}", file.display()))?;
        self.add_items(path, file, &parsed.items, folder)
    }

    /// Adds the module at `path`, then its children, whose files are in `folder`.
    fn add_items(&mut self, path: Vec<String>, file: &Path, items: &[Item], folder: &Path) -> Result<()> {
        let mut module = Module { file: file.to_owned(), ..Module::default() };
        for item in items.iter().filter(|item| !is_for_tests(item)) {
            if let Item::Mod(child) = item {
                self.add_child(&path, file, child, folder)?;
            } else {
                module.defined.extend(name_of(item).map(Ident::to_string));
                module.visit_item(item);
            }
        }
        self.tree.modules.insert(path, module);
        Ok(())
    }

    fn add_child(&mut self, parent: &[String], file: &Path, child: &ItemMod, folder: &Path) -> Result<()> {
        let name = child.ident.to_string();
        let folder = folder.join(name.trim_start_matches("r#"));
        let path = [parent, &[name]].concat();
        if let Some((_, items)) = &child.content {
            return self.add_items(path, file, items, &folder);
        }
        let candidates: [PathBuf; 2] = [folder.with_extension("rs"), folder.join("mod.rs")];
        let found = candidates.iter().find_map(|candidate| Some((candidate, (self.read)(candidate)?)));
        let (file, text) = found.with_context(|| format!("{}: no file for `mod {}`", file.display(), child.ident))?;
        self.add_file(path, file, &text, &folder)
    }
}

fn name_of(item: &Item) -> Option<&Ident> {
    match item {
        Item::Const(item) => Some(&item.ident),
        Item::Enum(item) => Some(&item.ident),
        Item::Fn(item) => Some(&item.sig.ident),
        Item::Static(item) => Some(&item.ident),
        Item::Struct(item) => Some(&item.ident),
        Item::Trait(item) => Some(&item.ident),
        Item::Type(item) => Some(&item.ident),
        _ => None,
    }
}

fn is_for_tests(item: &Item) -> bool {
    let attributes = match item {
        Item::Fn(item) => &item.attrs,
        Item::Impl(item) => &item.attrs,
        Item::Mod(item) => &item.attrs,
        Item::Use(item) => &item.attrs,
        _ => return false,
    };
    attributes.iter().any(is_cfg_test)
}

fn is_cfg_test(attribute: &Attribute) -> bool {
    matches!(&attribute.meta, Meta::List(list) if list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        add_use(self, &[], &item.tree, !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        add_inline(self, &path.segments.iter().map(|segment| &segment.ident).collect::<Vec<_>>());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        add_tokens(self, call.tokens.clone());
        visit::visit_macro(self, call);
    }

    /// `pub(in path)` uses nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}
}

fn add_use(module: &mut Module, prefix: &[String], tree: &UseTree, is_reexport: bool) {
    let path_to = |name: &Ident| if name == "self" { prefix.to_vec() } else { [prefix, &[name.to_string()]].concat() };
    let (path, alias, span) = match tree {
        UseTree::Path(step) => return add_use(module, &path_to(&step.ident), &step.tree, is_reexport),
        UseTree::Group(group) => return group.items.iter().for_each(|tree| add_use(module, prefix, tree, is_reexport)),
        UseTree::Name(leaf) => (path_to(&leaf.ident), path_to(&leaf.ident).pop(), leaf.ident.span()),
        UseTree::Rename(leaf) => (path_to(&leaf.ident), Some(leaf.rename.to_string()), leaf.ident.span()),
        UseTree::Glob(glob) => (prefix.to_vec(), None, glob.star_token.span),
    };
    match alias {
        Some(alias) => drop(module.imports.insert(alias, path.clone())),
        None => module.globs.push(path.clone()),
    }
    module.mentions.push(Mention { path, line: span.start().line, is_reexport });
}

fn add_inline(module: &mut Module, names: &[&Ident]) {
    if let Some(first) = names.first() {
        let path = names.iter().map(ToString::to_string).collect();
        module.mentions.push(Mention { path, line: first.span().start().line, is_reexport: false });
    }
}

/// A macro's body has no grammar, so any names joined by `::` are taken for a path, unless a dot makes them a member.
fn add_tokens(module: &mut Module, stream: TokenStream) {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let is = |token: &TokenTree, sign| matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign);
    let mut rest = tokens.as_slice();
    while let [token, after @ ..] = rest {
        rest = after;
        match (token, after) {
            (TokenTree::Group(group), _) => add_tokens(module, group.stream()),
            (_, [next, tail @ ..]) if is(token, '.') && (is(next, '.') || matches!(next, TokenTree::Ident(_))) => {
                rest = tail;
            }
            (TokenTree::Ident(first), _) => {
                let mut names = vec![first];
                while let [left, right, TokenTree::Ident(name), tail @ ..] = rest
                    && is(left, ':')
                    && is(right, ':')
                {
                    names.push(name);
                    rest = tail;
                }
                add_inline(module, &names);
            }
            _ => {}
        }
    }
}

/// A crate made of these files, of which the first is the root.
#[cfg(test)]
pub fn sample(files: &[(&str, &str)]) -> Tree {
    let read = |path: &Path| files.iter().find(|(name, _)| Path::new(name) == path).map(|(_, text)| text.to_string());
    load(Path::new(files[0].0), &read).unwrap()
}
