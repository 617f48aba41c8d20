//! Models, options and solutions for serde. Each goes as a plain record, and a model is checked as it is read.
//!
//! JSON has no infinities. So a missing bound is written as 1e30 in size, and a measure that is not finite as none.

use super::{Basis, Error, Model, Options, Point, Sense, Solution, Sparse, Statistics, Status};
use crate::verify::Errors;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use std::collections::BTreeMap;

const NO_BOUND: f64 = 1e30;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Model")]
struct ModelRecord {
    sense: Sense,
    constant: f64,
    costs: Vec<f64>,
    column_lower: Vec<f64>,
    column_upper: Vec<f64>,
    row_lower: Vec<f64>,
    row_upper: Vec<f64>,
    /// The matrix by columns.
    starts: Vec<usize>,
    indices: Vec<u32>,
    values: Vec<f64>,
    column_names: Vec<String>,
    row_names: Vec<String>,
    basis: Option<Basis>,
}

impl ModelRecord {
    fn of(model: &Model) -> Result<Self, Error> {
        let lp = model.current_lp();
        let finite = |bounds: &[f64]| bounds.iter().map(|bound| bound.clamp(-NO_BOUND, NO_BOUND)).collect();
        Ok(Self {
            sense: model.sense(),
            constant: model.constant(),
            costs: model.costs().collect(),
            column_lower: finite(&lp.col_lower),
            column_upper: finite(&lp.col_upper),
            row_lower: finite(&lp.row_lower),
            row_upper: finite(&lp.row_upper),
            starts: lp.matrix.starts().to_vec(),
            indices: lp.matrix.indices().to_vec(),
            values: lp.matrix.values().to_vec(),
            column_names: (0..lp.cols()).map(|j| model.column_name(j).unwrap_or_default().into()).collect(),
            row_names: (0..lp.rows()).map(|i| model.row_name(i).unwrap_or_default().into()).collect(),
            basis: model.basis()?,
        })
    }

    fn model(&self) -> Result<Model, Error> {
        let mut model = Model::new();
        model.set_sense(self.sense);
        model.set_constant(self.constant)?;
        model.add_rows(&self.row_lower, &self.row_upper, Sparse::default())?;
        let entries = Sparse { starts: &self.starts, indices: &self.indices, values: &self.values };
        model.add_columns(&self.costs, &self.column_lower, &self.column_upper, entries)?;
        self.column_names.iter().enumerate().try_for_each(|(j, name)| model.set_column_name(j, name))?;
        self.row_names.iter().enumerate().try_for_each(|(i, name)| model.set_row_name(i, name))?;
        self.basis.iter().try_for_each(|basis| model.set_basis(basis))?;
        Ok(model)
    }
}

/// With its names and its basis.
///
/// ```
/// use centralpath_solver::{Model, Options, Sense, Solution};
///
/// let mut model = Model::new();
/// model.set_sense(Sense::Maximize);
/// let x = model.add_column(2.0, 0.0, f64::INFINITY, &[])?;
/// model.add_row(f64::NEG_INFINITY, 3.0, &[(x, 1.0)])?;
/// model.set_column_name(x, "x")?;
/// let options = Options::default().with_time_limit(9.5);
/// let solution = model.solve(&options)?;
///
/// let text = serde_json::to_string(&(&model, &options, &solution))?;
/// let (mut copy, same, answer): (Model, Options, Solution) = serde_json::from_str(&text)?;
/// assert_eq!((copy.column_bounds(), copy.column_name(x)), (model.column_bounds(), Some("x")));
/// assert_eq!((copy.basis()?, same), (model.basis()?, options.clone()));
/// assert_eq!((answer.objective(), answer.y(), answer.basis()), (6.0, solution.y(), solution.basis()));
/// assert_eq!(copy.solve(&options)?.objective(), 6.0);
/// assert!(serde_json::from_str::<(Model, Options, Solution)>(&text.replace("\"indices\":[0]", "\"indices\":[7]")).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        ModelRecord::of(self).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Model {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        ModelRecord::deserialize(deserializer)?.model().map_err(de::Error::custom)
    }
}

/// As a map from the [names](Options::names) to their text. Those that a map leaves out get their defaults.
impl Serialize for Options {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let texts: Result<BTreeMap<_, _>, Error> = Self::names().map(|name| Ok((name, self.get(name)?))).collect();
        texts.map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Options {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut options = Self::default();
        for (name, text) in BTreeMap::<String, String>::deserialize(deserializer)? {
            options.set(&name, &text).map_err(de::Error::custom)?;
        }
        Ok(options)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Solution")]
struct SolutionRecord {
    status: Status,
    sense: Sense,
    objective: Option<f64>,
    dual_objective: Option<f64>,
    x: Vec<f64>,
    row_values: Vec<f64>,
    y: Vec<f64>,
    z: Vec<f64>,
    basis: Option<Basis>,
    ray: Vec<f64>,
    primal_infeasibility: Option<f64>,
    dual_infeasibility: Option<f64>,
    gap: Option<f64>,
    worst_violation: Option<f64>,
    near_miss: Option<f64>,
    iterations: usize,
    simplex_iterations: usize,
    seconds: f64,
}

/// Without its attempts, and of its statistics only the counts of iterations.
impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let finite = |value: f64| value.is_finite().then_some(value);
        let record = SolutionRecord {
            status: self.status,
            sense: self.sense,
            objective: finite(self.objective()),
            dual_objective: finite(self.dual_objective()),
            x: self.x().to_vec(),
            row_values: self.row_values.clone(),
            y: self.y().to_vec(),
            z: self.z().to_vec(),
            basis: self.basis.clone(),
            ray: self.ray.clone(),
            primal_infeasibility: finite(self.primal_infeasibility()),
            dual_infeasibility: finite(self.dual_infeasibility()),
            gap: finite(self.gap()),
            worst_violation: finite(self.worst_violation()),
            near_miss: self.near_miss,
            iterations: self.iterations(),
            simplex_iterations: self.simplex_iterations(),
            seconds: self.seconds,
        };
        record.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Solution {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let record = SolutionRecord::deserialize(deserializer)?;
        if record.z.len() != record.x.len() || record.y.len() != record.row_values.len() {
            return Err(de::Error::custom("x and z, and row_values and y, must have the same lengths"));
        }
        let number = |value: Option<f64>| value.unwrap_or(f64::NAN);
        let mut errors = Errors::default();
        errors.primal_objective = record.sense.turned(number(record.objective));
        errors.dual_objective = record.sense.turned(number(record.dual_objective));
        errors.primal_relative = number(record.primal_infeasibility);
        errors.dual_relative = number(record.dual_infeasibility);
        errors.gap_relative = number(record.gap);
        errors.worst_violation = number(record.worst_violation);
        let SolutionRecord { status, sense, x, row_values, y, z, basis, ray, near_miss, seconds, .. } = record;
        let statistics = Statistics {
            iteration: record.iterations,
            simplex_iterations: record.simplex_iterations,
            ..Statistics::default()
        };
        let point = Point { x, y, z };
        Ok(Self {
            status,
            sense,
            point,
            row_values,
            basis,
            ray,
            errors,
            near_miss,
            statistics,
            attempts: Vec::new(),
            seconds,
        })
    }
}
