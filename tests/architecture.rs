//! Imports run one way, and the checker stands alone.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// The top-level modules that the files of a module name, tests apart.
fn imports(module: &str) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module)).unwrap() {
        let path = file.unwrap().path();
        if path.ends_with("tests.rs") {
            continue;
        }
        let source = fs::read_to_string(&path).unwrap();
        let escapes =
            source.contains("super::super") || (path.ends_with("mod.rs") && source.contains("super::"));
        assert!(!escapes && !source.contains("crate::{"), "{} hides an import", path.display());
        let name = |rest: &str| rest.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
        found.extend(source.split("crate::").skip(1).map(name));
    }
    found
}

#[test]
fn the_checker_imports_only_the_table() {
    assert_eq!(imports("check"), BTreeSet::from(["table".to_owned()]));
    assert_eq!(imports("table"), BTreeSet::new());
}

#[test]
fn the_encoder_and_the_search_methods_never_use_the_checker() {
    for module in ["problem", "encode", "sat", "band", "within"] {
        let imports = imports(module);
        assert!(imports.contains("error"), "{module} was not read");
        for later in ["check", "search", "format", "paper", "cli"] {
            assert!(!imports.contains(later), "{module} imports {later}");
        }
    }
}
