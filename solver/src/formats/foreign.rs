//! Formats that are not read, known by their opening so that a refusal can name them.

/// A format's name, and the words of which one starts a line in it. They are in lower case.
const SIGNS: [(&str, &[&str]); 6] = [
    ("the language of AMPL or GNU MathProg", &["var ", "param ", "set "]),
    ("the language of GAMS", &["$title", "$ontext", "sets", "variables", "positive variable", "equations"]),
    ("XML, such as OSiL", &["<?xml", "<osil"]),
    ("JSON, such as MathOptFormat", &["{"]),
    ("the DIMACS format", &["p min ", "p max "]),
    ("the Conic Benchmark Format", &["ver\n"]),
];

pub fn name(opening: &[u8]) -> Option<&'static str> {
    let text = String::from_utf8_lossy(opening).to_ascii_lowercase();
    let has_line = |start: &&str| text.split_inclusive('\n').any(|line| line.trim_start().starts_with(start));
    if text.contains(';') && ["max:", "min:", "maximize:", "minimize:", "maximise:", "minimise:"].iter().any(has_line) {
        return Some("lp_solve's format");
    }
    SIGNS.iter().find(|(_, starts)| starts.iter().any(has_line)).map(|&(name, _)| name)
}
