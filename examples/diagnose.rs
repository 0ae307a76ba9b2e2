//! Says what a file is, lists what is wrong with it, and shows the units of its first finding.
//!
//! ```sh
//! cargo run --example diagnose -- orders.csv
//! ```

use std::{env, fs, io};

use bytelens::Diagnosis;

/// UTF-8 with one byte of Windows-1252 in it.
const SAMPLE: &[u8] = b"city,street\nZ\xC3\xBCrich,Rennweg\nLeeds,Baker\x92s Row\n";

fn main() -> io::Result<()> {
    let bytes = env::args_os().nth(1).map_or_else(|| Ok(SAMPLE.to_vec()), fs::read)?;
    let diagnosis = Diagnosis::of(&bytes);
    println!("{}", diagnosis.verdict());

    let findings = diagnosis.findings();
    for finding in &findings {
        let (line, column, kind) = (finding.line(), finding.column(), finding.kind().name());
        println!("{line}:{column}: {kind}: {}", finding.message());
    }

    let Some(first) = findings.first() else { return Ok(()) };
    let units = diagnosis.encoding().units(&bytes);
    for unit in units.filter(|unit| first.range().contains(&unit.offset())).take(8) {
        let reason = unit.reason().unwrap_or_default();
        println!("  {:02X?} {:?} {reason}", unit.bytes(), unit.roles());
    }
    Ok(())
}
