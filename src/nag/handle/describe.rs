//! e04ryf: a handle's contents as text.

use super::codes::WRITE_ERROR;
use super::keyword;
use super::model::{Bounds, Model};
use super::registry::View;
use crate::host::format::es;
use crate::host::units::{self, Unit};
use crate::nag::Failure;
use solver::internal::memory;

type Lines<'a> = Box<dyn Iterator<Item = String> + 'a>;
type Section = fn(View) -> Lines;

const SECTIONS: [(&str, Section); 8] = [
    ("Overview", overview),
    ("Objective", |view| objective(&view.problem.model)),
    ("Simple bounds", |view| simple_bounds(&view.problem.model)),
    ("Linear constraints bounds", |view| row_bounds(&view.problem.model)),
    ("Linear constraints detailed", |view| row_entries(&view.problem.model)),
    ("Multipliers sizes", |view| {
        section(
            " Lagrangian multipliers sizes",
            Some([fact("(Non)linear constraints:", view.problem.model.multipliers())]),
        )
    }),
    ("Matrix constraints|Matrix constraints detailed", |_| section(" Matrix constraints", None::<[String; 0]>)),
    ("Options", |view| section(" Option settings", Some(view.problem.options.listing()))),
];

const UNDEFINED: &str = "not defined yet";

/// Prints the sections that `cmdstr` lists, once all its keywords have passed.
pub fn describe(view: View, name: &str, unit: Unit, cmdstr: &[u8]) -> Result<(), Failure> {
    let keywords = || cmdstr.split(|byte| b",;".contains(byte)).map(<[u8]>::trim_ascii).filter(|word| !word.is_empty());
    keyword("cmdstr", keywords().next().unwrap_or_default(), &SECTIONS)?;
    keywords().try_for_each(|word| keyword("cmdstr", word, &SECTIONS).map(drop))?;
    let sections = keywords().flat_map(|word| keyword("cmdstr", word, &SECTIONS));
    units::write_lines(unit, sections.flat_map(|section| section(view))).map_err(|cause| {
        Failure::new(WRITE_ERROR, format!("An error occurred when writing to {name} = {unit}: {cause}."))
    })
}

fn section<'a>(title: &str, body: Option<impl IntoIterator<Item = String, IntoIter: 'a>>) -> Lines<'a> {
    match body {
        Some(body) => Box::new([title.to_owned()].into_iter().chain(body)),
        None => Box::new([title.to_owned(), format!("   {UNDEFINED}")].into_iter()),
    }
}

fn fact(label: &str, value: impl std::fmt::Display) -> String {
    format!("   {label:25}{value}")
}

fn overview(view: View) -> Lines {
    let model = &view.problem.model;
    let status = match view.iterate {
        Some(_) => "The solver is running, nothing is editable.",
        None => "Problem and option settings are editable.",
    };
    let objective = model.objective.as_ref().map(|_| if model.is_quadratic() { "quadratic" } else { "linear" });
    let facts = [
        fact("Status:", status),
        fact("No of variables:", model.variables()),
        fact("Objective function:", objective.unwrap_or(UNDEFINED)),
        fact("Simple bounds:", model.bounds.as_ref().map_or(UNDEFINED, |_| "defined")),
        fact("Linear constraints:", if model.rows() == 0 { UNDEFINED.into() } else { model.rows().to_string() }),
    ];
    let absent =
        ["Nonlinear", "Cone", "Quadratic", "Matrix"].map(|kind| fact(&format!("{kind} constraints:"), UNDEFINED));
    section(" Overview", Some(facts.into_iter().chain(absent)))
}

fn matrix_entry(name: char, entry: super::model::Entry) -> String {
    format!("   {name}({:7},{:7}) ={},", entry.row + 1, entry.column + 1, es(entry.value, 10, 2))
}

fn objective(model: &Model) -> Lines<'_> {
    let body = model.objective.as_ref().map(|objective| {
        let mut costs = memory::collect(objective.cost.stored().filter(|(_, cost)| *cost != 0.0));
        costs.sort_unstable_by_key(|(j, _)| *j);
        let costs = costs.into_iter().map(|(j, cost)| format!("   c({:7}) ={},", j + 1, es(cost, 10, 2)));
        let constant = (objective.offset != 0.0).then(|| format!("   constant   ={}", es(objective.offset, 10, 2)));
        let quadratic = model.is_quadratic().then(|| "   quadratic part".to_owned());
        let hessian = objective.hessian.iter().map(|&entry| matrix_entry('H', entry));
        ["   linear part".to_owned()].into_iter().chain(costs).chain(constant).chain(quadratic).chain(hessian)
    });
    section(" Objective function", body)
}

fn between(name: char, index: usize, Bounds { lower, upper }: Bounds) -> String {
    let lower = if lower.is_finite() { format!("{} <=", es(lower, 13, 3)) } else { String::new() };
    let upper = if upper.is_finite() { format!(" <={}", es(upper, 11, 3)) } else { String::new() };
    format!("{lower:16} {name}_{:7}{upper}", index + 1)
}

fn simple_bounds(model: &Model) -> Lines<'_> {
    let body = model.bounds.as_ref().map(|bounds| (0..model.variables()).map(|j| between('X', j, bounds.get(j))));
    section(" Simple bounds", body)
}

fn row_bounds(model: &Model) -> Lines<'_> {
    let body = model.constraints.rows.iter().enumerate().map(|(i, row)| between('B', i, row.bounds));
    section(" Linear constraints bounds", Some(body).filter(|_| model.rows() > 0))
}

fn row_entries(model: &Model) -> Lines<'_> {
    let body = model.constraints.sorted_entries().into_iter().map(|entry| matrix_entry('B', entry));
    section(" Linear constraints", Some(body).filter(|_| model.rows() > 0))
}
