use serde_json::json;

use crate::support::{MAIN, Server, apply, list, strings, unmarked};

const DOOR: &str = "machine Door(int size) {
    event open(int width)
    var count = 0
    /** Nobody gets in. */
    state Shut { on open if (width < size) -> Ajar { count += width } }
    state Ajar { on open -> Shut }
}
val door = new Door(2)
#[door.open(1), door.getCount, door.size, Door.State.Ajar]";

#[test]
fn each_name_of_a_machine_is_renamed_everywhere() {
    let mut server = Server::new(&[]);
    for (place, old) in [("-> ‸Ajar", "Ajar"), ("on ‸open if", "open"), ("(‸width <", "width"), ("int ‸size", "size")]
    {
        let marked = DOOR.replacen(&unmarked(place), place, 1);
        let edits = server.try_ask("rename", &marked, json!({ "newName": "other" })).unwrap();
        assert_eq!(apply(DOOR, list(&edits["changes"][server.uri(MAIN)])), DOOR.replace(old, "other"), "{place}");
    }
    let edits =
        server.try_ask("rename", &DOOR.replace("var count", "var ‸count"), json!({ "newName": "sum" })).unwrap();
    assert_eq!(
        apply(DOOR, list(&edits["changes"][server.uri(MAIN)])),
        DOOR.replace("count", "sum").replace("Count", "Sum")
    );
}

#[test]
fn a_transition_is_offered_events_and_states() {
    let mut server = Server::new(&[]);
    for (old, new, offer) in [("-> Shut", "-> Sh‸", "Shut"), ("on open -> Shut", "on op‸ -> Shut", "open")] {
        let offered = server.ask("completion", &DOOR.replace(old, new));
        assert!(strings(list(&offered["items"]), "label").iter().any(|label| label.starts_with(offer)), "{offered}");
    }
}

#[test]
fn states_have_an_outline_and_documentation() {
    let mut server = Server::new(&[]);
    assert!(server.ask("hover", &DOOR.replace("-> Shut", "-> ‸Shut")).to_string().contains("Nobody gets in."));
    let outline = server.ask("documentSymbol", DOOR);
    assert_eq!(strings(list(&outline[0]["children"]), "name"), ["size", "open", "count", "Shut", "Ajar"]);
}
