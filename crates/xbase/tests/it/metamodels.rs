//! Which `.ecore` files the command takes, and what it says of them. `tests/models/run` compiles some, with EMF.

use crate::support::Project;

const SHOP: &str = r#"<ecore:EPackage xmlns:ecore="http://www.eclipse.org/emf/2002/Ecore" name="shop" nsURI="urn:shop">
  <eClassifiers xsi:type="ecore:EClass" name="Book"/>
</ecore:EPackage>"#;

#[test]
fn each_code_has_its_message() {
    for (code, text) in [
        ("E0830", SHOP.replace("/>", ">")),
        ("E0831", SHOP.replace("/>", r##" eSuperTypes="#//Itme"/>"##)),
        ("E0832", SHOP.replace("Book", "Order Line")),
        ("E0833", SHOP.into()),
    ] {
        let message = Project::new(&[("shop.ecore", &text)]).xbase(&["check", "shop.ecore"]).exits(1, code);
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(code, message);
        });
    }
}

#[test]
fn without_emf_a_folders_metamodels_are_passed_over() {
    let project = Project::new(&[("src/Main.xbase", "1"), ("src/shop.ecore", "broken")]);
    project.xbase(&["check", "src"]).succeeds();
    project.xbase(&["fmt", "src"]).succeeds();
    project.write("src/Main.xbase", "new shop.ShopModel");
    project.xbase(&["check", "src"]).exits(1, "shop.ecore is ignored, since a metamodel needs EMF on the class path");
}

#[test]
fn a_script_finds_the_metamodel_beside_it_unless_emfs_generator_has_that() {
    let project = Project::new(&[("Main.xbase", "import shop.*\nnew ShopModel"), ("shop.ecore", SHOP)]);
    project.xbase(&["run", "Main.xbase"]).exits(1, "E0833");
    project.write("shop.genmodel", "");
    assert!(!project.xbase(&["run", "Main.xbase"]).exits(1, "E0104").contains("E0833"));
}

#[test]
fn a_metamodel_states_its_own_encoding() {
    let project = Project::new(&[]);
    let text = format!("<?xml version='1.0' encoding='ISO-8859-1'?>\n{}", SHOP.replace("Book", "B\u{fc} x"));
    project.write("shop.ecore", text.chars().map(|letter| letter as u8).collect::<Vec<_>>());
    project.xbase(&["check", "--encoding=UTF-8", "shop.ecore"]).exits(1, "\"B\u{fc} x\" cannot be a name");
}
