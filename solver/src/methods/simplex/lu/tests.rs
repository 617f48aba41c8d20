use super::*;
use crate::methods::simplex::packed::largest;
use crate::testing::Random;

const RULE: PivotRule = PivotRule { threshold: 0.1, floors: &[0.1, 1e-9], binds_singletons: true };

/// `[A -I]` with small whole numbers, so that dependent columns and cancellation are common.
fn random_matrix(random: &mut Random, rows: usize, cols: usize, per_column: usize) -> Matrix {
    let mut entries: Vec<_> = (0..rows).map(|i| (i, cols + i, -1.0)).collect();
    for j in 0..cols {
        for _ in 0..=random.below(per_column) {
            entries.push((random.below(rows), j, random.whole(-2, 2)));
        }
    }
    Matrix::from_triplets(rows, cols + rows, entries.into_iter())
}

fn assert_solves(lu: &mut Lu, matrix: &Matrix, random: &mut Random) {
    assert_eq!(lu.basics().count(), matrix.rows());
    let mut result = Packed::default();
    let row = random.below(matrix.rows());
    lu.ftran(std::iter::once((row, 1.0)), 0.0, &mut result);
    let mut residual = vec![0.0; matrix.rows()];
    residual[row] = -1.0;
    for (j, x) in result.iter().map(Entry::pair) {
        matrix.entries(j).for_each(|(i, a)| residual[i] += a * x);
    }
    assert!(residual.iter().all(|r| r.abs() <= 1e-9 * (1.0 + largest(&result))));

    let variable = lu.basics().nth(row).unwrap();
    lu.btran(std::iter::once((variable, 1.0)), 0.0, &mut result);
    let mut y = vec![0.0; matrix.rows()];
    result.iter().for_each(|entry| y[entry.index()] = entry.value);
    for j in lu.basics() {
        assert!((matrix.column_dot(j, &y) - f64::from(j == variable)).abs() <= 1e-9 * (1.0 + largest(&result)));
    }
}

#[test]
fn solves_stay_right_through_updates() {
    for (seed, (rows, per_column)) in [(1, 1), (5, 3), (30, 4), (60, 40), (300, 6), (5000, 2)].into_iter().enumerate() {
        let random = &mut Random(seed as u64);
        let matrix = random_matrix(random, rows, 2 * rows, per_column);
        let mut lu = Lu::default();
        for offered in [rows / 2, rows, 2 * rows] {
            lu.factorise(&matrix, &(0..offered as u32).collect::<Vec<_>>(), RULE);
            let mut column = Packed::default();
            for _ in 0..60 {
                assert_solves(&mut lu, &matrix, random);
                let entering = random.below(matrix.cols());
                lu.ftran_entering(matrix.entries(entering), Some((&mut column, DROP)));
                let pivot = column.iter().find(|entry| entry.value.abs() > 0.5 * largest(&column));
                if let Some((leaving, pivot)) = pivot.map(Entry::pair).filter(|_| !lu.is_basic(entering)) {
                    lu.btran_leaving(leaving, None);
                    lu.update(leaving, entering, pivot);
                    assert!(!lu.is_inaccurate && lu.is_basic(entering) && !lu.is_basic(leaving));
                }
            }
        }
    }
}

#[test]
fn an_abandoned_solve_leaves_nothing_behind() {
    let random = &mut Random(2);
    let (matrix, mut lu) = (random_matrix(random, 3000, 6000, 3), Lu::default());
    lu.factorise(&matrix, &Vec::from_iter(0..4000), RULE);
    let (mut line, mut abandoned) = (Packed::default(), [0; 2]);
    for j in 0..400 {
        lu.limit_reach(j % 7);
        if j % 2 == 0 {
            lu.ftran_entering(matrix.entries(j), Some((&mut line, DROP)));
        } else {
            let leaving = lu.basics().nth(7 * j).unwrap();
            lu.btran_leaving(leaving, Some(&mut line));
        }
        abandoned[j % 2] += usize::from(lu.end_limit());
        assert_solves(&mut lu, &matrix, random);
    }
    assert!(abandoned.iter().all(|&count| count > 20), "{abandoned:?}");
}

#[test]
fn a_dependent_column_gives_way_to_a_logical() {
    let columns = [[1.0, 2.0, 3.0], [1.0, 1.0, 1.0], [0.3, 0.4, 0.5]];
    let entries = (0..9).map(|k| (k % 3, k / 3, columns[k / 3][k % 3])).chain((0..3).map(|i| (i, 3 + i, -1.0)));
    let matrix = Matrix::from_triplets(3, 6, entries);
    let mut lu = Lu::default();
    lu.factorise(&matrix, &[0, 1, 2], RULE);
    assert_eq!(lu.basics().filter(|&j| j < 3).count(), 2);
    assert_solves(&mut lu, &matrix, &mut Random(0));
}

#[test]
fn the_work_of_a_selection_is_charged_but_does_not_put_off_the_next_factorisation() {
    let (matrix, mut lu) = (random_matrix(&mut Random(1), 200, 4000, 10), Lu::default());
    let long = Vec::from_iter((0..4000).filter(|&j| matrix.column(j as usize).0.len() > 4));
    for offered in [&long[..180], &long] {
        lu.factorise(&matrix, offered, RULE);
        assert!(lu.take_work() > lu.factor_work);
    }
    lu.factorise(&matrix, &Vec::from_iter(lu.basics().map(|j| j as u32)), RULE);
    assert_eq!(lu.take_work(), lu.factor_work);
}

#[test]
fn long_columns_are_eliminated_with_work_in_proportion_to_the_entries() {
    let (random, rows, long) = (&mut Random(3), 4000, 3);
    let mut entries: Vec<_> = (0..rows).map(|i| (i, rows + i, -1.0)).collect();
    for j in 0..rows {
        if j < long {
            entries.extend((0..rows).map(|i| (i, j, random.whole(-1, 1))));
        } else {
            // Each short column meets a long row, and some meet the next one's row, which fills or cancels an entry.
            entries.extend([(j, j, 1.0), (j % long, j, 1.0), ((j + 1) % rows, j, f64::from(j % 4 == 0))]);
        }
    }
    let (matrix, mut lu) = (Matrix::from_triplets(rows, 2 * rows, entries.into_iter()), Lu::default());
    lu.factorise(&matrix, &(0..rows as u32).collect::<Vec<_>>(), RULE);
    assert!((0..rows).all(|j| lu.is_basic(j)) && lu.take_work() < 100 * matrix.nonzeros() as u64);
    (0..20).for_each(|_| assert_solves(&mut lu, &matrix, random));
}
