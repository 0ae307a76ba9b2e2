use super::{Encoding, OnError, Stop, encoding, transcode};

/// Tables 3-8 to 3-11 of the Unicode Standard, "U+FFFD Substitution of Maximal Subparts".
#[test]
fn utf_8_is_replaced_as_the_standard_shows() {
    for (bytes, expected) in [
        (&b"\xC0\xAF\xE0\x80\xBF\xF0\x81\x82\x41"[..], "????????A"),
        (b"\xED\xA0\x80\xED\xBF\xBF\xED\xAF\x41", "????????A"),
        (b"\xF4\x91\x92\x93\xFF\x41\x80\xBF\x42", "?????A??B"),
        (b"\xE1\x80\xE2\xF0\x91\x92\xF1\xBF\x41", "????A"),
    ] {
        let (output, tally) = transcode(Encoding::UTF_8, Encoding::UTF_8, OnError::Replace, bytes);
        assert_eq!(output, expected.replace('?', "\u{FFFD}").as_bytes());
        assert_eq!(tally.unwrap().faults, expected.matches('?').count() as u64);
    }
}

#[test]
fn a_stop_names_the_place_and_keeps_what_came_before() {
    let (output, outcome) =
        transcode(Encoding::UTF_8, Encoding::ISO_8859_1, OnError::Stop, "né\r\nà 5 € x".as_bytes());
    let Err(Stop::Refused { unit, place, cause }) = outcome else { panic!("{outcome:?}") };
    assert_eq!((unit.offset(), &*place.to_string()), (10, "2:5"));
    assert_eq!(
        (&*cause, &*output),
        ("U+20AC cannot be written in ISO-8859-1", &b"n\xE9\r\n\xE0 5 "[..])
    );
}

#[test]
fn what_the_target_lacks_becomes_a_question_mark_or_is_left_out() {
    let input = b"a\xE2\x82\xACb\xFFc";
    assert_eq!(transcode(Encoding::UTF_8, Encoding::ASCII, OnError::Replace, input).0, b"a?b?c");
    let (output, tally) = transcode(Encoding::UTF_8, Encoding::ASCII, OnError::Skip, input);
    let tally = tally.unwrap();
    assert_eq!((&*output, tally.faults, tally.unencodable), (&b"abc"[..], 1, 1));
}

#[test]
fn values_that_are_no_characters_pass_only_between_forms_that_hold_them() {
    let convert = |from, to, bytes| transcode(encoding(from), encoding(to), OnError::Stop, bytes);
    assert_eq!(
        convert("ucs-4be", "utf-8-rfc2044", b"\x7F\xFF\xFF\xFF").0,
        b"\xFD\xBF\xBF\xBF\xBF\xBF"
    );
    assert_eq!(convert("utf-16le", "wtf-8", b"\x3D\xD8").0, b"\xED\xA0\xBD");
    assert!(convert("ucs-4be", "utf-8", b"\x7F\xFF\xFF\xFF").1.is_err());
    assert!(convert("wtf-8", "utf-16le", b"\xED\xA0\xBD").1.is_err());
}
