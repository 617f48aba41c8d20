//! GALAHAD's control and inform structs, as laid out in release 5.5.3.
//!
//! Each struct is declared once, by [`records!`], generic over the integer `I` and the real `R` of a variant. The macro
//! also describes it as a [`Layout`], from which come its defaults, its specfile keywords, and the declarations in C
//! and Fortran (`bindings.rs`).

/// Declares `repr(C)` structs. A line is `type: field = default => "keyword" | "other spelling", ...;`, and a field
/// without a default starts as zero, false or blank.
macro_rules! records {
    ($(
        $(#[$doc:meta])*
        $record:ident as $tag:literal {
            $($type:ty: $($field:ident $(= $initial:expr)? $(=> $($keyword:literal)|+)?),+;)+
        }
    )+) => {$(
        $(#[$doc])*
        #[repr(C)]
        #[allow(non_snake_case, reason = "the names are GALAHAD's")]
        pub struct $record<I, R> {
            $($(pub $field: $type,)+)+
            variant: std::marker::PhantomData<(I, R)>,
        }

        // SAFETY: a `repr(C)` struct whose fields are all `Member`s.
        unsafe impl<I: $crate::galahad::records::Int, R: $crate::galahad::records::Real> Member
            for $record<I, R>
        {
            const KIND: Kind = Kind::Record(&Layout {
                tag: $tag,
                #[cfg(test)]
                alignment: align_of::<Self>(),
                fields: &[$($(Field {
                    #[cfg(test)]
                    name: stringify!($field),
                    offset: std::mem::offset_of!(Self, $field),
                    size: size_of::<$type>(),
                    kind: <$type>::KIND,
                    initial: [$(Some(&$initial as &dyn Initial),)? None][0],
                    keywords: &[$($($keyword),+)?],
                },)+)+],
            });
        }
    )+};
}

#[cfg(test)]
mod bindings;
mod control;
mod foreign;
mod image;
mod inform;
#[cfg(test)]
mod tests;

pub use control::Control;
pub use image::{Image, Value, store};
pub use inform::Inform;

/// A type that may be a field of a record.
///
/// # Safety
/// Every bit pattern must be a value of the type.
pub unsafe trait Member {
    const KIND: Kind;
}

#[derive(Clone, Copy)]
pub enum Kind {
    Int32,
    Int64,
    Real32,
    Real64,
    Flag,
    Text,
    /// Of this element. Arrays occur only in inform structs, and start as zeros.
    Array(#[cfg_attr(not(test), expect(dead_code, reason = "only the bindings need it"))] &'static Kind),
    Record(&'static Layout),
}

pub struct Layout {
    /// The name of the C struct.
    pub tag: &'static str,
    #[cfg(test)]
    pub alignment: usize,
    pub fields: &'static [Field],
}

pub struct Field {
    #[cfg(test)]
    pub name: &'static str,
    pub offset: usize,
    pub size: usize,
    pub kind: Kind,
    pub initial: Option<&'static dyn Initial>,
    pub keywords: &'static [&'static str],
}

/// Something that can stand as a field's default.
pub trait Initial {
    fn value(&self) -> Value<'static>;
}

impl Initial for Value<'static> {
    fn value(&self) -> Value<'static> {
        *self
    }
}

macro_rules! literal_defaults {
    ($($type:ty => $variant:ident),+) => {$(
        impl Initial for $type {
            fn value(&self) -> Value<'static> {
                Value::$variant((*self).into())
            }
        }
    )+};
}
literal_defaults!(i32 => Int, f64 => Real, bool => Flag);

impl Initial for &'static str {
    fn value(&self) -> Value<'static> {
        Value::Text(self.as_bytes())
    }
}

/// The integer of a variant.
pub trait Int: Member + Copy + Into<i64> + Send + 'static {
    /// Saturates.
    fn of(value: i64) -> Self;

    fn count(value: usize) -> Self {
        Self::of(value.try_into().unwrap_or(i64::MAX))
    }
}

impl Int for i32 {
    fn of(value: i64) -> Self {
        value.clamp(Self::MIN.into(), Self::MAX.into()) as Self
    }
}

impl Int for i64 {
    fn of(value: i64) -> Self {
        value
    }
}

/// The real of a variant.
pub trait Real: Member + Copy + Into<f64> + Send + 'static {
    const EPSILON: f64;
    const LARGEST: f64;

    /// Saturates, so that a finite value stays finite.
    fn of(value: f64) -> Self;
}

impl Real for f32 {
    const EPSILON: f64 = f32::EPSILON as f64;
    const LARGEST: f64 = f32::MAX as f64;

    fn of(value: f64) -> Self {
        (if value.is_finite() { value.clamp(-Self::LARGEST, Self::LARGEST) } else { value }) as Self
    }
}

impl Real for f64 {
    const EPSILON: f64 = f64::EPSILON;
    const LARGEST: f64 = f64::MAX;

    fn of(value: f64) -> Self {
        value
    }
}

/// C's `bool`, which a caller may have left with any byte in it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Flag(u8);

impl Flag {
    pub fn get(self) -> bool {
        self.0 != 0
    }
}

impl From<bool> for Flag {
    fn from(value: bool) -> Self {
        Self(value.into())
    }
}

/// A string that ends at its first NUL or its trailing blanks. It is written padded with blanks, with NUL last.
#[repr(transparent)]
pub struct Text<const N: usize>([u8; N]);

impl<const N: usize> Text<N> {
    pub fn get(&self) -> &[u8] {
        self.0[..N - 1].split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii_end()
    }

    pub fn set(&mut self, text: &str) {
        store(Kind::Text, Value::Text(text.as_bytes()), &mut self.0);
    }
}

macro_rules! members {
    ($($(<$length:ident>)? for $type:ty => $kind:ident),+) => {$(
        // SAFETY: numbers and bytes have no invalid bit patterns.
        unsafe impl$(<const $length: usize>)? Member for $type {
            const KIND: Kind = Kind::$kind;
        }
    )+};
}
members!(for i32 => Int32, for i64 => Int64, for f32 => Real32, for f64 => Real64, for Flag => Flag);
members!(<N> for Text<N> => Text);

// SAFETY: an array has no bytes but those of its elements.
unsafe impl<T: Member, const N: usize> Member for [T; N] {
    const KIND: Kind = Kind::Array(&T::KIND);
}
