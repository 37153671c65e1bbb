use page::{Item, LinkTarget, Node, Role, Tag};

use crate::harness::*;

fn field(instruction: &str) -> String {
    format!(r"{{\field{{\*\fldinst {instruction}}}{{\fldrslt }}}}")
}

#[test]
fn page_counts_are_known_in_the_footer_and_in_the_text() {
    let counts = ["NUMPAGES", "SECTION", "SECTIONPAGES"].map(field).join(" ");
    let laid = lay(&format!(
        r"\sectd{{\footer{P}{counts}\par}}{P}{counts}\par\pagebb b\sect\sectd{P}c\par"
    ));
    assert_eq!([laid.text(1), laid.text(3)], ["3 1 2 3 1 2", "c 3 2 1"]);
}

#[test]
fn a_page_number_follows_its_line_to_the_next_page() {
    let laid = lay(&format!(r"{}{P}\nowidctlpar a\line {}\par", filler(9), field("PAGE")));
    assert_eq!(laid.text(2), "2");
}

#[test]
fn a_page_reference_finds_a_later_bookmark() {
    let laid = lay(&format!(
        r"{P}{}\par\pagebb b\par{{\*\bkmkstart t}}{{\*\bkmkend t}}c\par",
        field("PAGEREF t")
    ));
    assert_eq!(laid.text(1), "3");
}

#[test]
fn styleref_looks_on_the_page_then_back() {
    let header = format!(r"{{\header{P}{}\par}}", field(r#"STYLEREF "heading 1""#));
    let laid = lay(&format!(r"\sectd{header}{P}\s1 One\par Two\par{P}\pagebb b\par"));
    assert_eq!([laid.text(1), laid.text(2)], ["One One Two", "Two b"]);
}

#[test]
fn a_link_covers_its_text() {
    let laid = lay(&format!(
        r#"{P}a {{\field{{\*\fldinst HYPERLINK "https://example.org/"}}{{\fldrslt b{{\b c}}}}}}\par"#
    ));
    let links: Vec<_> = laid.pages[0]
        .items
        .iter()
        .filter_map(
            |item| if let Item::Link(rect, target) = item { Some((rect, target)) } else { None },
        )
        .collect();
    let [(rect, target)] = links[..] else { panic!("{links:?}") };
    assert_eq!(*target, LinkTarget::Address("https://example.org/".into()));
    close(rect.x, 32.0);
    close(rect.width, 12.0);
}

#[test]
fn a_tick_box_takes_room_in_its_line() {
    lay(&format!(r"{P}{}a\par", field(r"FORMCHECKBOX{\*\formfield{\fftype1\ffres1}}"))).at(
        "a",
        1,
        31.5,
        line(0),
    );
}

#[test]
fn headings_make_the_outline_and_the_structure() {
    let laid = lay(&format!(r"{P}\outlinelevel0 One\par{P}text\par{P}\outlinelevel1 Two\par"));
    let outline: Vec<_> = laid
        .summary
        .outline
        .iter()
        .map(|heading| (heading.title.as_str(), heading.level))
        .collect();
    assert_eq!(outline, [("One", 0), ("Two", 1)]);
    let roles: Vec<_> = laid.summary.structure.iter().map(|node| node.role).collect();
    assert_eq!(roles, [Role::Heading(0), Role::Paragraph, Role::Heading(1)]);
}

#[test]
fn headers_and_footers_are_no_content() {
    let laid = lay(&format!(r"{{\header{P}h}}{{\footer{P}f}}{P}a\par"));
    let is_content = |item: &&Item| matches!(item, Item::Tag(Tag::Content(_)));
    assert_eq!(
        (laid.text(1), laid.pages[0].items.iter().filter(is_content).count()),
        ("h a f".into(), 1)
    );
}

#[test]
fn items_in_a_row_are_one_list_with_the_deeper_ones_inside() {
    fn outline(nodes: &[Node]) -> String {
        let one = |node: &Node| match &node.children[..] {
            [] => format!("{:?}", node.role),
            children => format!("{:?}({})", node.role, outline(children)),
        };
        nodes.iter().map(one).collect::<Vec<_>>().join(" ")
    }
    let level = r"{\listlevel\levelnfc23{\leveltext\'01-;}{\levelnumbers;}}";
    let tables = format!(
        r"{{\*\listtable{{\list{level}{level}\listid1}}}}{{\*\listoverridetable{{\listoverride\listid1\ls1}}}}"
    );
    let laid = lay(&format!(r"{tables}{P}\ls1 a\par\ilvl1 b\par\ilvl0 c\par{P}d\par"));
    let item = "ListItem(ListLabel ListBody)";
    assert_eq!(
        outline(&laid.summary.structure),
        format!("List(ListItem(ListLabel ListBody(List({item}))) {item}) Paragraph")
    );
}

#[test]
fn styleref_in_the_text_takes_the_nearest_paragraph_above() {
    let laid = lay(&format!(
        r"{P}\s1 One\par Two\par{P}{}\par\s1 Three\par",
        field(r#"STYLEREF "heading 1""#)
    ));
    assert_eq!(laid.text(1), "One Two Two Three");
}

#[test]
fn a_drop_down_prints_its_choice_rather_than_a_stale_result() {
    let choices = r"{\*\formfield{\fftype2\ffres1{\*\ffl Deck}{\*\ffl Cabin}}}";
    assert_eq!(
        lay(&format!(r"{P}{{\field{{\*\fldinst FORMDROPDOWN{choices}}}{{\fldrslt Deck}}}}\par"))
            .text(1),
        "Cabin"
    );
}

#[test]
fn a_page_reference_that_stores_no_number_is_worked_out() {
    let shown = |stored| {
        let field = format!(r"{{\field{{\*\fldinst PAGEREF b}}{{\fldrslt {stored}}}}}");
        lay(&format!(r"{P}{field}\par\page{{\*\bkmkstart b}}{{\*\bkmkend b}}z\par")).text(1)
    };
    assert_eq!(["pagenum", "?", "7", "iv", "A-3"].map(shown), ["2", "2", "7", "iv", "A-3"]);
}
