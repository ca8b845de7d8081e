use serde_json::json;

use crate::support::{Server, byte_range, list, strings};

const SHOP: &str = "import org.eclipse.xtend.lib.annotations.*\n\
                    @Data class Shop implements Runnable { val title = 'a'  @Delegate Runnable task }\n\
                    @Accessors class Till { int cash }";

fn server() -> Server {
    let mut server = Server::new(&[("Shop.xtend", SHOP)]);
    assert!(server.open("Shop.xtend", SHOP).is_empty());
    server
}

#[test]
fn the_definition_of_a_generated_member_is_what_it_stems_from() {
    let mut server = server();
    for (marked, origin) in [
        ("new Shop(null).‸title", "title = "),
        ("new Shop(null).‸run", "task }"),
        ("new Shop(null).‸hashCode", "Shop implements"),
        ("new ‸Shop(null)", "Shop implements"),
        ("new Till().‸cash = 1", "cash }"),
    ] {
        let found = server.ask("definition", marked);
        assert_eq!(found[0]["uri"], server.uri("Shop.xtend"), "{marked}");
        assert_eq!(Some(byte_range(SHOP, &found[0]["range"]).start), SHOP.find(origin), "{marked}");
    }
}

#[test]
fn generated_members_are_described_and_offered_but_not_renamed() {
    let mut server = server();
    assert!(server.ask("hover", "new Shop(null).‸getTitle").to_string().contains("String"));
    let offered = server.ask("completion", "new Till().ca‸");
    assert!(strings(list(offered.get("items").unwrap_or(&offered)), "label").contains(&"cash".to_owned()));
    assert!(server.try_ask("rename", "new Till().‸getCash", json!({ "newName": "getMoney" })).is_err());
}
