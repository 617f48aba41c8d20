//! The model of docs/guide/tutorial.md: a week's production of chairs, tables and desks.

use centralpath_solver::{Error, Model, Options, Sense, Side, Status};

fn main() -> Result<(), Error> {
    let none = f64::INFINITY;
    let mut model = Model::new();
    model.set_sense(Sense::Maximize);
    let chairs = model.add_column(45.0, 0.0, 30.0, &[])?;
    let tables = model.add_column(80.0, 0.0, none, &[])?;
    let desks = model.add_column(100.0, 2.0, none, &[])?;
    model.add_row(-none, 60.0, &[(chairs, 1.0), (tables, 2.0), (desks, 4.0)])?;
    let assembly = model.add_row(-none, 90.0, &[(chairs, 2.0), (tables, 3.0), (desks, 5.0)])?;
    model.add_row(-none, 400.0, &[(chairs, 5.0), (tables, 20.0), (desks, 15.0)])?;
    let orders = model.add_row(10.0, none, &[(chairs, 1.0), (tables, 1.0)])?;

    let products = ["chairs", "tables", "desks"];
    let limits = ["cutting", "assembly", "wood", "orders"];
    let options = Options::default();
    let plan = model.solve(&options)?.optimal()?;
    println!("profit {:.2}", plan.objective());
    for (j, product) in products.iter().enumerate() {
        println!("{product:8} {:6.2}  reduced cost {:6.2}", plan.x()[j], plan.z()[j]);
    }
    for (i, limit) in limits.iter().enumerate() {
        println!("{limit:8} {:6.2}  shadow price {:6.2}", plan.row_values()[i], plan.y()[i]);
    }

    model.set_row_bounds([(assembly, -none, 91.0)])?;
    println!("with one more hour, profit {:.2}", model.solve(&options)?.optimal()?.objective());

    model.set_row_bounds([(orders, 50.0, none)])?;
    let failed = model.solve(&options)?;
    assert_eq!(failed.status(), Status::Infeasible);
    let conflict = model.conflict(&failed, &options)?;
    assert!(conflict.rows.contains(&(orders, Side::Lower)));
    println!("50 orders cannot be met");
    Ok(())
}
