//! Holds the sizes, offsets and defaults of release 5.5.3.

use super::image::Outer;
use super::*;
use std::mem::offset_of;

/// A line `path offset size` for each leaf field.
fn leaves(layout: &Layout, path: &str, base: usize) -> String {
    let lines = layout.fields.iter().map(|field| match field.kind {
        Kind::Record(nested) => leaves(nested, &format!("{path}{}.", field.name), base + field.offset),
        _ => format!("{path}{} {} {}\n", field.name, base + field.offset, field.size),
    });
    lines.collect()
}

/// The size, and the FNV-1a hash of the leaves.
fn fingerprint<T: Outer>() -> (usize, u64) {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    (size_of::<T>(), leaves(Image::<T>::LAYOUT, "", 0).bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

/// The hashes were taken from `offsetof` on GALAHAD's own headers, over all 2,300 leaves of each variant.
#[test]
fn every_field_is_where_galahad_has_it() {
    assert_eq!(fingerprint::<Control<i32, f64>>(), (14160, 0x94b3988d6e8564d0));
    assert_eq!(fingerprint::<Control<i64, f64>>(), (15568, 0x6a06bebec082b2b8));
    assert_eq!(fingerprint::<Control<i32, f32>>(), (13552, 0x20958709766e63e9));
    assert_eq!(fingerprint::<Control<i64, f32>>(), (15000, 0x14cad54e873dc1bd));
    assert_eq!(fingerprint::<Inform<i32, f64>>(), (24360, 0x24a004eb267c0928));
    assert_eq!(fingerprint::<Inform<i64, f64>>(), (33368, 0xb825a10d717478d3));
    assert_eq!(fingerprint::<Inform<i32, f32>>(), (19152, 0x31b51a24552189ea));
    assert_eq!(fingerprint::<Inform<i64, f32>>(), (28416, 0xbc14be84f67dfdc1));
    assert_eq!(offset_of!(Control<i32, f64>, sbls_control.factorization), 3752);
    assert_eq!(offset_of!(Inform<i64, f32>, cro_inform.dependent), 14504);
}

#[test]
fn defaults_follow_the_precision() {
    let (double, single) = (Control::<i32, f64>::defaults(), Control::<i64, f32>::defaults());
    assert_eq!((double.stop_abs_p, single.stop_abs_p), (1.4901161193847656e-8, 3.4526698e-4));
    assert_eq!((double.obj_unbounded, single.obj_unbounded), (-2.028240960365167e31, -7.0368744e13));
    assert_eq!((double.maxit, single.maxit, double.crossover.get(), single.puiseux.get()), (1000, 1000, true, false));
    assert_eq!(double.fdc_control.sls_control.relative_pivot_tolerance, 0.5);
    assert_eq!(double.sbls_control.sls_control.max_in_core_store, 268_435_455);
    assert_eq!(&double.sbls_control.symmetric_linear_solver.0, b"slblt                         \0");
}

#[test]
fn nothing_is_written_past_the_smallest_struct_of_any_release() {
    let mut room = vec![0xa5u8; size_of::<Inform<i32, f64>>()];
    // SAFETY: the room holds either record.
    unsafe { Control::<i32, f64>::defaults().write("room", room.as_mut_ptr().cast()) }.unwrap();
    assert!(room[0] == 0 && room[13360..].iter().all(|&byte| byte == 0xa5));
    // SAFETY: as above.
    unsafe { Inform::<i32, f64>::defaults().write("room", room.as_mut_ptr().cast()) }.unwrap();
    assert!(room[23399] != 0xa5 && room[23400..].iter().all(|&byte| byte == 0xa5));
}

#[test]
fn a_nested_status_reads_as_zero_with_the_header_of_any_release() {
    let mut inform = Inform::<i32, f64>::defaults();
    // Where 5.0, 5.2.0, 5.5.1 and 5.5.3 have `sbls_inform`.
    for offset in [6104, 6296, 6360, offset_of!(Inform<i32, f64>, sbls_inform)] {
        assert_eq!(inform.bytes_mut()[offset..][..8], [0; 8]);
    }
}
