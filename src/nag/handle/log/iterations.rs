//! The iteration log.

use super::sections::{labelled, rule};
use super::{LONG, NORMAL};
use crate::host::format::es;
use solver::{Formulation, Statistics};

/// A column of measures, between the objectives and the count of correctors.
struct Column {
    /// As wide as the column, with its closing bar.
    title: &'static str,
    value: f64,
    /// The least level that shows it.
    level: i64,
    /// Whether the starting point has one.
    at_start: bool,
}

/// A field has this many columns besides its decimals.
const FIELD_FRAME: usize = 8;

fn columns(progress: &Statistics, level: i64) -> impl Iterator<Item = Column> {
    let measure = |title, value, level| Column { title, value, level, at_start: true };
    let of_step = |title, value| Column { title, value, level: LONG, at_start: false };
    let columns = match progress.self_dual {
        None => vec![
            measure("  optim  |", progress.dual_infeasibility, NORMAL),
            measure("  feas   |", progress.primal_infeasibility, NORMAL),
            measure("  compl  |", progress.complementarity, NORMAL),
            measure("   mu   |", progress.mu, NORMAL),
            of_step("  pstep  |", progress.primal_step),
            of_step("  dstep  |", progress.dual_step),
        ],
        Some(embedding) => vec![
            measure("  p.inf  |", embedding.primal_infeasibility, NORMAL),
            measure("  d.inf  |", embedding.dual_infeasibility, NORMAL),
            measure("  d.gap  |", embedding.gap, NORMAL),
            measure("  rhoa  |", embedding.accuracy, LONG),
            Column { at_start: level < LONG, ..measure("   tau  |", embedding.tau, NORMAL) },
            of_step("  kappa |", embedding.kappa),
            of_step("   step  |", progress.primal_step),
        ],
    };
    let error = of_step("  errbs  |", progress.last.solve_error);
    columns.into_iter().chain([error]).filter(move |column| column.level <= level)
}

pub fn heading(progress: &Statistics, level: i64) -> Vec<String> {
    let measures: String = columns(progress, level).map(|column| column.title).collect();
    let titles = format!("  it|    pobj    |    dobj    |{measures} mcc | I");
    vec![rule(titles.len()), titles.clone(), rule(titles.len())]
}

pub fn line(progress: &Statistics, level: i64) -> String {
    let (primal, dual) = (es(progress.primal_objective, 13, 5), es(progress.dual_objective, 13, 5));
    let mut line = format!("{:4}{primal}{dual}", progress.iteration);
    for column in columns(progress, level).filter(|column| column.at_start || progress.iteration > 0) {
        line += &es(column.value, column.title.len(), column.title.len() - FIELD_FRAME);
    }
    if progress.iteration > 0 {
        line += &format!("{:4}{}", progress.last.correctors, if progress.restarted { "   RS" } else { "" });
    }
    line
}

pub fn simplex_lines(progress: &Statistics, with_heading: bool) -> Vec<String> {
    let titles = " simplex it|    pobj    |  optim  |  feas   |";
    let mut lines = if with_heading { vec![rule(titles.len()), titles.into(), rule(titles.len())] } else { Vec::new() };
    let [optimality, feasibility] = [progress.dual_infeasibility, progress.primal_infeasibility].map(|v| es(v, 10, 2));
    let objective = es(progress.primal_objective, 13, 5);
    lines.push(format!("{:11}{objective}{optimality}{feasibility}", progress.simplex_iterations));
    lines
}

pub fn details(progress: &Statistics, is_timed: bool) -> Vec<String> {
    const WIDTH: usize = 50;
    let (method, matrix) = match progress.system.formulation {
        Formulation::NormalEquations => ("Normal Equation", "Cholesky"),
        Formulation::Augmented => ("Augmented System", "Bunch-Parlett"),
    };
    let mut lines = vec![
        format!(" ----------- Details of Iteration{:4} ------------", progress.iteration),
        labelled(" method", method, WIDTH),
        labelled(" sigma", es(progress.sigma, 10, 2), WIDTH),
        labelled(" iterative refinements", progress.last.refinements, WIDTH),
        labelled(" iterative refinements wmcc", progress.last.corrector_refinements, WIDTH),
        labelled(" factorizations", progress.last.factorisations, WIDTH),
        labelled(" matrix type", matrix, WIDTH),
        labelled(" diagonal perturbation", es(progress.system.perturbation, 10, 2), WIDTH),
    ];
    if is_timed {
        lines.push(labelled(" time iteration", format!("{:.2} sec", progress.last.seconds), WIDTH));
    }
    lines
}
