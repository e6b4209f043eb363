//! `distinct`, `longest`, `factorize`, `oc`, `explain` and `draw`.

use closed_substrings::Engine;

use crate::place::{Place, pipe, run, shipped, tsv};

const RECORDS: &str = ">a\nabab\n>empty\n>b\naaNcdc\n";

#[test]
fn tables_are_the_same_for_every_engine() {
    for (call, rows) in [
        ("distinct", "record distinct|a 5|empty 0|b 6"),
        (
            "distinct --by-length --no-header",
            "a 1 2|a 2 0|a 3 2|a 4 1|b 1 4|b 2 1|b 3 1|b 4 0|b 5 0|b 6 0",
        ),
        ("oc", "record oc|a 1011|b 110000"),
        (
            "longest --split-at N",
            "record start length|a 1 4|a 2 3|a 3 1|a 4 1|b 1 2|b 2 1|b 4 3|b 5 1|b 6 1",
        ),
        (
            "factorize",
            "record start end length|a 1 4 4|b 1 2 2|b 3 3 1|b 4 6 3",
        ),
        (
            "factorize --split-at N --zero-based --no-header",
            "a 0 4 4|b 0 2 2|b 3 6 3",
        ),
        (
            "factorize --split-at N --format bed",
            "a 0 4 closed:2|b 0 2 closed:1|b 3 6 closed:1",
        ),
    ] {
        for engine in Engine::ALL {
            let call = format!("{call} --engine {engine} -j 2");
            assert_eq!(pipe(RECORDS, &call).ok(), tsv(rows), "{call}");
        }
    }
    let json = run("oc --text ééa --format jsonl").ok();
    assert_eq!(json, "{\"record\":\"text\",\"oc\":\"110\"}\n");
}

#[test]
fn options_that_a_tool_does_not_take_are_refused() {
    for (call, option) in [
        ("distinct --split-at N", "--split-at"),
        ("oc --split-at N", "--split-at"),
        ("oc --zero-based", "--zero-based"),
        ("longest --format bed", "bed"),
        ("draw --no-header", "--no-header"),
    ] {
        pipe("ab", call).refused(&[option]);
    }
}

#[test]
fn distinct_closed_substrings_of_lambda() {
    let found = pipe(shipped("examples/lambda.fa.gz"), "distinct").ok();
    assert!(found.ends_with("\t289120\n"), "{found}");
}

#[test]
fn explain_gives_each_verdict_with_its_reason() {
    for (options, parts) in [
        ("", ["1..11 is open.", "It has no border."]),
        (" --range 2..8", ["closed and maximal", "length 4"]),
        (" --range 2..5", ["not maximal", "as 2..6 is closed"]),
        (" --range 5..8", ["not maximal", "as 4..8 is closed"]),
        (" --range 2-11", ["is open", "occurs 4 times"]),
        (" --range 1..1", ["a single letter", "begins the word"]),
        (" --range 7..11 --zero-based", ["at 10", "ends the word"]),
    ] {
        let text = run(&format!("explain --text mississippi{options}")).ok();
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    }
    assert!(pipe("", "explain").ok().contains("the empty word"));
    run("explain --text abc --range 2..4").refused(&["text", "3 letters"]);
    run("explain --text abc --range 0..2").refused(&["--zero-based"]);
    run("explain --text abc --range 3..2").refused(&["smaller"]);
}

#[test]
fn explain_aligns_wide_and_escaped_letters() {
    let text = pipe("語\t-語", "explain").ok();
    assert!(text.contains("1..4  語\\t-語\n  at 1  語\n  at 4       語\n"));
}

#[test]
fn explain_stays_short_on_a_long_word() {
    let text = pipe("ab".repeat(50_000) + "ca", "explain").ok();
    assert!(text.contains("occurs 50001 times") && text.contains("49997 more"));
    assert!(text.len() < 500, "{text}");
}

#[test]
fn a_picture_holds_the_users_text_as_text() {
    let svg = pipe(b"><script>&\xff\n", "draw").ok();
    assert!(svg.contains(r"&lt;script&gt;&amp;\xFF: 0 letters"));
    let svg = pipe("<\0 &\u{ffff}", "draw").ok();
    for letter in ["&lt;", r"\x00", "&amp;", r"\xEF\xBF\xBF", "␣"] {
        assert!(svg.contains(&format!(">{letter}</text>")), "{letter}");
    }
}

#[test]
fn a_picture_is_the_same_for_every_engine() {
    let input = format!("{RECORDS}>long\n{}", run("gen fibonacci 10").ok());
    let svg = pipe(&input, "draw --split-at N").ok();
    assert!(svg.contains("b: 6 letters, 5 MCSs") && svg.contains("gapped 4..6, border 1"));
    assert!(svg.contains("long: 89 letters, 121 MCSs"));
    for engine in Engine::ALL {
        let call = format!("draw --split-at N --engine {engine}");
        assert_eq!(pipe(&input, &call).ok(), svg);
    }
}

#[test]
fn draw_refuses_too_many_records_and_leaves_no_file() {
    let place = Place::new().with("words", "ab\n".repeat(101));
    let refusal = place.run("draw words --input lines -o out.svg");
    refusal.refused(&["words", "100 records"]);
    assert_eq!(place.names(), ["words"]);
}
