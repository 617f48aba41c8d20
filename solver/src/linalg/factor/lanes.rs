//! Arithmetic on eight values at once, for each instruction set.

pub const LANES: usize = 8;

/// Eight consecutive rows of one column: a cache line, and one or two registers.
pub type Tile = [f64; LANES];

/// Consecutive lanes of a source's tile that land in one tile of a target.
#[derive(Clone, Copy, Default)]
pub struct Piece {
    /// The target's tile in its first column.
    pub tile: u32,
    /// The first of the source's lanes.
    pub skip: u8,
    /// The target's lanes that take them, in order.
    pub mask: u8,
}

pub trait Lanes: Copy + Sync {
    type Vector: Copy;
    /// Whether 3 by 8 vectors fit in the registers. Otherwise 1 by 4 do.
    const ROOMY: bool = false;

    fn load(self, tile: &Tile) -> Self::Vector;
    fn unload(self, vector: Self::Vector) -> Tile;
    fn splat(self, value: f64) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a * b + c`.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    fn abs(self, a: Self::Vector) -> Self::Vector;
    fn sum(self, a: Self::Vector) -> f64;

    /// Eight lanes of the two tiles, from lane `skip` of the first.
    #[inline(always)]
    fn shifted(self, low: &Tile, high: &Tile, skip: usize) -> Self::Vector {
        let both = [*low, *high];
        self.load(&std::array::from_fn(|lane| both.as_flattened()[skip % LANES + lane]))
    }

    /// Adds a piece of each of `values` to `out[columns[j]]`, for as many columns as there are.
    #[inline(always)]
    fn add_piece<const N: usize>(self, out: &mut [Tile], columns: &[u32], values: &[Self::Vector; N], piece: Piece) {
        if piece.mask == u8::MAX {
            for (&value, &column) in values.iter().zip(columns) {
                let out = &mut out[column as usize];
                *out = self.unload(self.add(self.load(out), value));
            }
            return;
        }
        let mut tiles = [[0.0; LANES]; N];
        for j in 0..N {
            tiles[j] = self.unload(values[j]);
        }
        let (mut from, mut mask) = (usize::from(piece.skip), piece.mask);
        while mask != 0 {
            for (tile, &column) in tiles.iter().zip(columns) {
                out[column as usize][mask.trailing_zeros() as usize] += tile[from % LANES];
            }
            (from, mask) = (from + 1, mask & (mask - 1));
        }
    }
}

/// Runs `$body` with `$lanes` bound to the best instruction set of this machine. Whatever it calls must be inlined.
macro_rules! with_lanes {
    (|$lanes:ident| $body:expr) => {
        'chosen: {
            #[cfg(target_arch = "x86_64")]
            if let Some($lanes) = pulp::x86::V4::try_new().filter(|_| super::lanes::is_allowed(2)) {
                break 'chosen $lanes.vectorize($crate::linalg::simd::once(
                    #[inline(always)]
                    || $body,
                ));
            }
            #[cfg(target_arch = "x86_64")]
            if let Some($lanes) = pulp::x86::V3::try_new().filter(|_| super::lanes::is_allowed(1)) {
                break 'chosen $lanes.vectorize($crate::linalg::simd::once(
                    #[inline(always)]
                    || $body,
                ));
            }
            #[cfg(target_arch = "aarch64")]
            if let Some($lanes) = pulp::aarch64::Neon::try_new().filter(|_| super::lanes::is_allowed(1)) {
                break 'chosen ($body);
            }
            let $lanes = super::lanes::Portable;
            $body
        }
    };
}
pub(super) use with_lanes;

#[cfg(test)]
thread_local! {
    /// Lets a test hold its thread to the portable code (0) or to AVX2 or NEON (1).
    pub static HIGHEST_LEVEL: std::cell::Cell<u8> = const { std::cell::Cell::new(2) };
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
pub fn is_allowed(_level: u8) -> bool {
    #[cfg(test)]
    return _level <= HIGHEST_LEVEL.get();
    #[cfg(not(test))]
    true
}

/// Plain arrays, for the compiler to vectorise.
#[derive(Clone, Copy)]
pub struct Portable;

impl Lanes for Portable {
    type Vector = Tile;

    #[inline(always)]
    fn load(self, tile: &Tile) -> Tile {
        *tile
    }

    #[inline(always)]
    fn unload(self, vector: Tile) -> Tile {
        vector
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Tile {
        [value; LANES]
    }

    #[inline(always)]
    fn add(self, a: Tile, b: Tile) -> Tile {
        std::array::from_fn(|lane| a[lane] + b[lane])
    }

    #[inline(always)]
    fn mul(self, a: Tile, b: Tile) -> Tile {
        std::array::from_fn(|lane| a[lane] * b[lane])
    }

    #[inline(always)]
    fn mul_add(self, a: Tile, b: Tile, c: Tile) -> Tile {
        self.add(self.mul(a, b), c)
    }

    #[inline(always)]
    fn abs(self, a: Tile) -> Tile {
        a.map(f64::abs)
    }

    #[inline(always)]
    fn sum(self, a: Tile) -> f64 {
        ((a[0] + a[4]) + (a[2] + a[6])) + ((a[1] + a[5]) + (a[3] + a[7]))
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Lanes, Piece, Tile};
    use pulp::bytemuck::cast;
    use pulp::x86::{V3, V4};
    use pulp::{Simd, f64x4};
    use std::arch::x86_64::{__m256d, __m256i, __m512d, __m512i};

    /// The lanes of an AVX2 register.
    const HALF: usize = 4;

    /// For each mask of a register's lanes: how many set lanes lie before each, in its two words, and the mask in full.
    static SPREADS: [([u32; 2 * HALF], [u64; HALF]); 1 << HALF] = {
        let (mut spreads, mut k) = ([([0; 2 * HALF], [0; HALF]); 1 << HALF], 0);
        while k < HALF << HALF {
            let (mask, lane) = (k / HALF, k % HALF);
            let before = (mask & ((1 << lane) - 1)).count_ones();
            (spreads[mask].0[2 * lane], spreads[mask].0[2 * lane + 1]) = (2 * before, 2 * before + 1);
            spreads[mask].1[lane] = if mask >> lane & 1 == 1 { u64::MAX } else { 0 };
            k += 1;
        }
        spreads
    };

    /// Moves consecutive lanes of a tile to some lanes of one register, and clears the others.
    #[derive(Clone, Copy)]
    struct Spread {
        /// The lanes that come from the tile's second half.
        from_high: __m256d,
        words: __m256i,
        kept: __m256d,
    }

    impl Spread {
        #[inline(always)]
        fn new(V3 { avx, avx2, .. }: V3, first: usize, mask: u8) -> Self {
            let (words, kept) = SPREADS[usize::from(mask) % SPREADS.len()];
            Self {
                from_high: cast(avx2._mm256_cmpgt_epi64(avx._mm256_set1_epi64x(first as i64), cast([0i64, 1, 2, 3]))),
                words: avx2._mm256_add_epi32(cast(words), avx._mm256_set1_epi32(2 * first as i32)),
                kept: cast(kept),
            }
        }

        #[inline(always)]
        fn of(self, V3 { avx, avx2, .. }: V3, [low, high]: [f64x4; 2]) -> f64x4 {
            let window = avx._mm256_blendv_pd(cast(low), cast(high), self.from_high);
            cast(avx._mm256_and_pd(cast(avx2._mm256_permutevar8x32_ps(cast(window), self.words)), self.kept))
        }
    }

    impl Lanes for V3 {
        type Vector = [f64x4; 2];

        #[inline(always)]
        fn load(self, tile: &Tile) -> Self::Vector {
            cast(*tile)
        }

        #[inline(always)]
        fn unload(self, vector: Self::Vector) -> Tile {
            cast(vector)
        }

        #[inline(always)]
        fn splat(self, value: f64) -> Self::Vector {
            [self.splat_f64x4(value); 2]
        }

        #[inline(always)]
        fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            [self.add_f64x4(a[0], b[0]), self.add_f64x4(a[1], b[1])]
        }

        #[inline(always)]
        fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            [self.mul_f64x4(a[0], b[0]), self.mul_f64x4(a[1], b[1])]
        }

        #[inline(always)]
        fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
            [self.mul_add_f64x4(a[0], b[0], c[0]), self.mul_add_f64x4(a[1], b[1], c[1])]
        }

        #[inline(always)]
        fn abs(self, a: Self::Vector) -> Self::Vector {
            [self.abs_f64x4(a[0]), self.abs_f64x4(a[1])]
        }

        #[inline(always)]
        fn sum(self, a: Self::Vector) -> f64 {
            self.reduce_sum_f64s(self.add_f64x4(a[0], a[1]))
        }

        #[inline(always)]
        fn shifted(self, low: &Tile, high: &Tile, skip: usize) -> Self::Vector {
            let ([a, b], [c, d]) = (self.load(low), self.load(high));
            let [a, b, c] = if skip < HALF { [a, b, c] } else { [b, c, d] };
            let spread = Spread::new(self, skip % HALF, 0b1111);
            [spread.of(self, [a, b]), spread.of(self, [b, c])]
        }

        #[inline(always)]
        fn add_piece<const N: usize>(
            self,
            out: &mut [Tile],
            columns: &[u32],
            values: &[Self::Vector; N],
            piece: Piece,
        ) {
            let (skip, low_mask) = (usize::from(piece.skip), piece.mask & 0b1111);
            let low = Spread::new(self, skip, low_mask);
            let high = Spread::new(self, skip + low_mask.count_ones() as usize, piece.mask >> HALF);
            for (j, &value) in values.iter().enumerate() {
                if let Some(&column) = columns.get(j) {
                    let out = &mut out[column as usize];
                    *out = self.unload(Lanes::add(self, self.load(out), [low.of(self, value), high.of(self, value)]));
                }
            }
        }
    }

    #[inline(always)]
    fn lanes_from(V4 { avx512f, .. }: V4, first: usize) -> __m512i {
        avx512f._mm512_add_epi64(cast([0i64, 1, 2, 3, 4, 5, 6, 7]), avx512f._mm512_set1_epi64(first as i64))
    }

    impl Lanes for V4 {
        type Vector = __m512d;
        const ROOMY: bool = true;

        #[inline(always)]
        fn load(self, tile: &Tile) -> __m512d {
            cast(*tile)
        }

        #[inline(always)]
        fn unload(self, vector: __m512d) -> Tile {
            cast(vector)
        }

        #[inline(always)]
        fn splat(self, value: f64) -> __m512d {
            self.avx512f._mm512_set1_pd(value)
        }

        #[inline(always)]
        fn add(self, a: __m512d, b: __m512d) -> __m512d {
            self.avx512f._mm512_add_pd(a, b)
        }

        #[inline(always)]
        fn mul(self, a: __m512d, b: __m512d) -> __m512d {
            self.avx512f._mm512_mul_pd(a, b)
        }

        #[inline(always)]
        fn mul_add(self, a: __m512d, b: __m512d, c: __m512d) -> __m512d {
            self.avx512f._mm512_fmadd_pd(a, b, c)
        }

        #[inline(always)]
        fn abs(self, a: __m512d) -> __m512d {
            self.avx512f._mm512_abs_pd(a)
        }

        #[inline(always)]
        fn sum(self, a: __m512d) -> f64 {
            self.avx512f._mm512_reduce_add_pd(a)
        }

        #[inline(always)]
        fn shifted(self, low: &Tile, high: &Tile, skip: usize) -> __m512d {
            self.avx512f._mm512_permutex2var_pd(self.load(low), lanes_from(self, skip), self.load(high))
        }

        #[inline(always)]
        fn add_piece<const N: usize>(self, out: &mut [Tile], columns: &[u32], values: &[__m512d; N], piece: Piece) {
            let sources = self.avx512f._mm512_maskz_expand_epi64(piece.mask, lanes_from(self, piece.skip.into()));
            for (j, &value) in values.iter().enumerate() {
                if let Some(&column) = columns.get(j) {
                    let moved = self.avx512f._mm512_maskz_permutexvar_pd(piece.mask, sources, value);
                    let out = &mut out[column as usize];
                    *out = self.unload(Lanes::add(self, self.load(out), moved));
                }
            }
        }
    }
}

/// A block of 1 by 4 vectors has 16 sums, which keep four pipelines of four cycles full, in half of the registers.
#[cfg(target_arch = "aarch64")]
mod arm {
    use super::{Lanes, Tile};
    use pulp::aarch64::Neon;
    use pulp::bytemuck::cast;
    use pulp::{Simd, f64x2};

    impl Lanes for Neon {
        type Vector = [f64x2; 4];

        #[inline(always)]
        fn load(self, tile: &Tile) -> Self::Vector {
            cast(*tile)
        }

        #[inline(always)]
        fn unload(self, vector: Self::Vector) -> Tile {
            cast(vector)
        }

        #[inline(always)]
        fn splat(self, value: f64) -> Self::Vector {
            [self.splat_f64s(value); 4]
        }

        #[inline(always)]
        fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            std::array::from_fn(|k| self.add_f64s(a[k], b[k]))
        }

        #[inline(always)]
        fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            std::array::from_fn(|k| self.mul_f64s(a[k], b[k]))
        }

        #[inline(always)]
        fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
            std::array::from_fn(|k| self.mul_add_f64s(a[k], b[k], c[k]))
        }

        #[inline(always)]
        fn abs(self, a: Self::Vector) -> Self::Vector {
            a.map(|pair| self.abs_f64s(pair))
        }

        #[inline(always)]
        fn sum(self, a: Self::Vector) -> f64 {
            self.reduce_sum_f64s(self.add_f64s(self.add_f64s(a[0], a[2]), self.add_f64s(a[1], a[3])))
        }
    }
}
