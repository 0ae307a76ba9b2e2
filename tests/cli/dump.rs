use crate::support::{piped, run};

#[test]
fn json_lines_carry_the_contract_fields() {
    let units = piped(b"\xC3\xA9\xC0\xAF", &["dump", "-e", "utf-8", "--format", "jsonl"]).json();
    let expected = serde_json::json!({
        "offset": 0, "hex": "C3 A9", "roles": ["lead", "continuation"], "text": "é", "fault": null,
        "reason": null, "code_points": [0xE9], "bits": ["110 00011", "10 101001"],
    });
    assert_eq!(units[0], expected);
    assert_eq!((&units[1]["text"], &units[1]["fault"]), (&"".into(), &"overlong".into()));
}

#[test]
fn a_missing_file_gets_one_line_and_status_2() {
    let run = run(&["dump", "no-such-file"]);
    assert_eq!((run.status, &*run.stderr), (2, "bytelens: no-such-file: no such file or folder\n"));
}
