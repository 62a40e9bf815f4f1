use super::*;

fn error(text: &str) -> String {
    Law::parse("--law", text).unwrap_err().to_string()
}

#[test]
fn each_named_law_is_read_back_from_its_text() {
    assert_eq!(all().len(), 28);
    for law in all() {
        assert_eq!(Law::parse("text", &law.to_string()).unwrap().formula, law.formula, "{}", law.name);
    }
    assert_eq!(named("Left-BOL").unwrap().to_string(), "x*(y*(x*z)) = (x*(y*x))*z");
}

#[test]
fn connectives_bind_as_in_mace4() {
    for (text, shown) in [
        ("x * y=z|y!=e&z=0->x\\y = z/1.", "(x*y = z | (y != e & z = 0)) -> x\\y = z/1"),
        ("x = y <- y = z % a comment", "y = z -> x = y"),
        ("-(x = y <-> -(y = x))", "-(x = y <-> y != x)"),
        ("x = x & exists y all x (x = y)", "x = x & (exists y all x1 (x1 = y))"),
        ("$T | -$F", "($T) | -($F)"),
        ("all a all v (a*v = v*a) # label(commutes)", "va*v = v*va"),
    ] {
        let law = Law::parse("--law", text).unwrap();
        assert_eq!(law.to_string(), shown);
        assert_eq!(Law::parse("--law", shown).unwrap(), law);
    }
}

#[test]
fn a_malformed_formula_gets_a_caret() {
    assert_eq!(error("x*(y = x"), "--law:1:9: expected an operator or `)`\n  x*(y = x\n          ^");
    for (text, start) in [
        ("x*y*z = x", "--law:1:4: this is ambiguous"),
        ("x*a = x", "--law:1:3: `a` is no variable"),
        ("x*y", "--law:1:2: expected an equation"),
        ("x+y = x", "--law:1:2: `+` has no meaning"),
        ("x = y. y = x", "--law:1:8: expected one formula"),
        ("x = ", "--law:1:4: expected a term"),
        ("x = 99999999999999999999", "--law:1:5: the table has no element"),
    ] {
        assert!(error(text).starts_with(start), "{}", error(text));
    }
}

#[test]
fn limits_are_errors() {
    assert!(error(&"(".repeat(10_000)).contains("nested 64 deep"));
    assert!(error(&format!("x{} = x", "'".repeat(10_000))).contains("nested 64 deep"));
    assert!(error(&["x = x"; 3000].join(" & ")).contains("4000 symbols"));
    assert!(Law::parse("ground", &["0 = 0"; 3000].join(" & ")).is_ok());
    let many: Vec<_> = (0..13).map(|k| format!("x{k} = e")).collect();
    assert!(error(&many.join(" | ")).contains("12 variables"));
}

#[test]
fn a_numeral_is_a_label() {
    let law = Law::typed("--law", "1*x = 3", &Labels::one_based(3)).unwrap();
    assert_eq!((law.name.as_str(), law.elements()), ("1*x = 3", vec![0, 2]));
    assert!(law.ensure_elements(3).is_ok() && law.ensure_elements(2).is_err());
    let missing = Law::typed("--law", "0*x = x", &Labels::one_based(3)).unwrap_err();
    assert!(missing.to_string().contains("no element called `0`"));
}

#[test]
fn mathematical_notation_is_read() {
    let typed = |text| Law::typed("--law", text, &Labels::default()).map_err(|error| error.to_string());
    for (text, understood) in [
        ("x ◇ (y ∘ x) = y", "x*(y*x) = y"),
        ("x·(y∙x) ≠ (x∗y)·x", "x*(y*x) != (x*y)*x"),
        ("x(yx) = (xy)x", "x*(y*x) = (x*y)*x"),
        ("xy·zx = (x·y z)x", "(x*y)*(z*x) = (x*(y*z))*x"),
        ("x^-1(xy) = xy⁻¹", "(x\\e)*(x*y) = x*(y\\e)"),
        ("(uv)' = v'u^{-1}", "(u*v)\\e = (v\\e)*(u\\e)"),
        ("∀x (∃y yy = x ∨ ¬x = e)", "(exists y (y*y = x)) | x != e"),
        ("∃x,y: (xy ≠ yx ∧ x = e → y = e)", "exists x exists y ((x*y != y*x & x = e) -> y = e)"),
        ("∀xy (xy = e ↔ yx = e)", "x*y = e <-> y*x = e"),
        ("x1*x2 = x2*x1", "x1*x2 = x2*x1"),
        ("(xx)(yz) = ((xx)y)z", "(x*x)*(y*z) = ((x*x)*y)*z"),
        ("xx*yy = yy*xx", "(x*x)*(y*y) = (y*y)*(x*x)"),
        ("xe = ex & ee = e", "x*e = e*x & e*e = e"),
        ("x*y = y*x => x = y", "x*y = y*x -> x = y"),
        ("xy=e<=>yx=e", "x*y = e <-> y*x = e"),
        ("x#1=#2(xx) #label(mine)", "x*#1 = #2*(x*x)"),
        ("∀x xx = e ∧ xy = yx", "x*x = e & x*y = y*x"),
    ] {
        assert_eq!(typed(text).unwrap().name, understood);
    }
    for (text, readings) in [
        ("∃y xy = e ∧ yx = e", ["exists y (x*y = e & y*x = e)", "(exists y1 (x*y1 = e)) & y*x = e"]),
        ("∀x xy = yx → xx = y", ["x*y = y*x -> x*x = y", "(all x1 (x1*y = y*x1)) -> x*x = y"]),
        (
            "∃u ∀x xu = x ∧ uu = u",
            ["exists u all x (x*u = x & u*u = u)", "(exists u1 all x (x*u1 = x)) & u*u = u"],
        ),
        (
            "∃y yy = x ∧ y = e → x = e",
            ["(exists y (y*y = x & y = e)) -> x = e", "((exists y1 (y1*y1 = x)) & y = e) -> x = e"],
        ),
    ] {
        let message = typed(text).unwrap_err();
        for reading in readings {
            assert!(message.contains(&format!("'{reading}'")), "{message}");
            assert_eq!(typed(reading).unwrap().name, reading);
        }
    }
    assert!(typed("x1x2 = x2x1").unwrap_err().ends_with("write '(x1*x2)' or 'x1_x2'"));
    assert!(typed("xyz = zyx").unwrap_err().contains("ambiguous"));
    assert!(typed("a*(b*a) = b").unwrap_err().ends_with("write: x*(y*x) = y"));
    assert!(typed("A(Bx) = ∀").is_err() && Law::parse("stored", "x·y = y").is_err());
}
