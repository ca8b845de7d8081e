use serde_json::json;

use crate::support::{MAIN, Server, byte_range, list, strings};

const SHOP: &str = r#"<ecore:EPackage xmlns:ecore="http://www.eclipse.org/emf/2002/Ecore" name="shop" nsURI="urn:shop">
  <eClassifiers xsi:type="ecore:EClass" name="Book">
    <eStructuralFeatures xsi:type="ecore:EAttribute" name="title" eType="http://www.eclipse.org/emf/2002/Ecore#//EString"/>
  </eClassifiers>
</ecore:EPackage>"#;

/// As much of EMF as the types of a metamodel mention.
fn server(metamodel: &str) -> Server {
    let mut server = Server::uninitialized(&[("shop.ecore", metamodel), (MAIN, "")]);
    server.javac("lib", &[("EObject.java", "package org.eclipse.emf.ecore; public interface EObject {}")]);
    server.initialize(json!({ "classPath": ["lib"] }));
    server
}

#[test]
fn the_types_of_a_metamodel_are_known_and_lead_to_it() {
    let mut server = server(SHOP);
    assert!(server.open(MAIN, "new shop.ShopModel().createBook.title.length").is_empty());
    server.close(MAIN);
    let found = server.ask("definition", "new shop.ShopModel().createBook.‸title");
    assert_eq!(found[0]["uri"], server.uri("shop.ecore"));
    assert_eq!(&SHOP[byte_range(SHOP, &found[0]["range"])], r#"name="title""#);
    let offered = server.ask("completion", "new shop.ShopModel().createBook.ti‸");
    assert!(strings(list(&offered["items"]), "label").contains(&"title".to_owned()));
    assert!(server.try_ask("rename", "new shop.ShopModel().createBook.‸title", json!({ "newName": "name" })).is_err());
}

#[test]
fn a_broken_metamodel_is_reported_with_its_line() {
    let mut server = server(&SHOP.replace("EString", "EText"));
    server.open(MAIN, "1");
    assert!(server.messages().iter().any(|message| message.contains("shop.ecore:3: ")));
}
