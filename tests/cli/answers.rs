//! Known answers, from every engine.

use closed_substrings::Engine;
use sha2::{Digest, Sha256};

use crate::place::{Place, pipe, run, shipped, tsv};

fn quick_engines() -> impl Iterator<Item = &'static Engine> {
    Engine::ALL.iter().filter(|&&e| e != Engine::Naive)
}

#[test]
fn mississippi_has_the_mcss_of_the_paper() {
    let expected = tsv("record start end length border period kind\
        |text 1 1 1 0 1 singleton|text 2 2 1 0 1 singleton|text 2 8 7 4 3 run\
        |text 3 4 2 1 1 run|text 4 6 3 1 2 gapped|text 5 5 1 0 1 singleton|text 6 7 2 1 1 run\
        |text 8 8 1 0 1 singleton|text 8 11 4 1 3 gapped|text 9 10 2 1 1 run\
        |text 11 11 1 0 1 singleton");
    for engine in [Engine::Auto].iter().chain(Engine::ALL) {
        let call = format!("mcs --text mississippi --engine {engine}");
        assert_eq!(run(&call).ok(), expected);
    }
}

#[test]
fn each_command_has_its_columns() {
    for (command, rows) in [
        (
            "mrc",
            "record start length border|text 1 1 0|text 1 4 2|text 2 1 0|text 2 3 1|text 3 1 0|text 4 1 0",
        ),
        (
            "compact",
            "record start shortest longest|text 1 1 1|text 1 3 4|text 2 1 1|text 2 3 3|text 3 1 1|text 4 1 1",
        ),
        (
            "list",
            "record start end length border|text 1 1 1 0|text 1 3 3 1|text 1 4 4 2|text 2 2 1 0|text 2 4 3 1|text 3 3 1 0|text 4 4 1 0",
        ),
        (
            "count",
            "record length closed mrc mcs singletons runs gapped|text 4 7 6 5 4 1 0",
        ),
    ] {
        assert_eq!(run(&format!("{command} --text abab")).ok(), tsv(rows));
    }
}

#[test]
fn lambda_has_its_counts_and_digests() {
    let place = Place::new().with("lambda.fa.gz", shipped("examples/lambda.fa.gz"));
    for engine in quick_engines() {
        let unnamed = |command| -> String {
            let call = format!("{command} --no-header lambda.fa.gz --engine {engine}");
            let rows = place.run(&call).ok();
            let rows = rows.split_inclusive('\n');
            rows.map(|row| row.split_once('\t').unwrap().1).collect()
        };
        let counts = tsv("48502 396372 285775 207287 26463 11718 169106");
        assert_eq!(unnamed("count"), counts, "{engine}");
        for (command, digest) in [
            (
                "mrc",
                "ffd3e472ced58281fd8fa6a7b5e4bf1225c366dfc5f66df105f67bbcc8363405",
            ),
            (
                "compact",
                "f2ae0b769bc10be999c8e0e9540d80be361988a755dcb7d15a0e38b723948ac7",
            ),
            (
                "mcs",
                "3d280df5fea2b08af38136e4db0e250ace0b312954d3e49899f6a6dd8e10fb9b",
            ),
        ] {
            let found = format!("{:x}", Sha256::digest(unnamed(command)));
            assert_eq!(found, digest, "{command} --engine {engine}");
        }
    }
    let list = place.run("list --no-header lambda.fa.gz").ok();
    assert_eq!(list.lines().count(), 396_372);
}

#[test]
fn the_engine_neutral_cases_are_the_command_s_output() {
    for command in ["mrc", "compact", "mcs", "count"] {
        let found = pipe(shipped("tests/data/words.fa"), command).ok();
        let expected = shipped(&format!("tests/data/{command}.tsv"));
        assert!(found.as_bytes() == expected, "{command}");
    }
}

#[test]
fn a_million_equal_letters_stall_nothing_and_count_past_32_bits() {
    let place = Place::new().with("a", "a".repeat(1_000_000));
    for engine in quick_engines() {
        let rows = place.run(&format!("count --no-header a --engine {engine}"));
        assert_eq!(rows.ok(), tsv("a 1000000 500000500000 1000000 1 0 1 0"));
    }
    // The filters skip half a million million rows.
    let last = tsv("a 1 999999 999999 999998|a 1 1000000 1000000 999999|a 2 1000000 999999 999998");
    for filter in ["--min-length 999999", "--min-border 999998"] {
        assert_eq!(
            place.run(&format!("list --no-header a {filter}")).ok(),
            last
        );
    }
}
