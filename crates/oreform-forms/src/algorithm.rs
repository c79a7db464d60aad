//! The published algorithms behind one signature.

use oreform_field::{Context, Zp};
use oreform_linalg::Dixon;
use oreform_ore::{OreRing, Rows, Twist};

use crate::linear_system::{self, System};
use crate::{Error, Form, Reduced, euclid, groebner};

/// An algorithm from the literature. Each gives every form of every matrix, with the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// [`euclid::hermite`] or [`euclid::popov`].
    Euclid,
    /// [`linear_system::normal_form`], with the reduced system and Dixon lifting.
    LinearSystem,
    /// [`groebner::form_by_fglm`].
    Fglm,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[Self::Euclid, Self::LinearSystem, Self::Fglm];

    /// `euclid`, `linear-system` or `fglm`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Euclid => "euclid",
            Self::LinearSystem => "linear-system",
            Self::Fglm => "fglm",
        }
    }

    /// The form of `a` over Z_p(z), always with the canonical U.
    pub fn normal_form(
        self,
        context: &Context<'_>,
        twist: &Twist<Zp>,
        a: &Rows<u64>,
        form: &Form,
    ) -> Result<Reduced<Rows<u64>>, Error> {
        let ring = OreRing::new(twist.clone());
        let a = a.to_matrix(&ring);
        let reduced = match self {
            Self::Euclid if *form == Form::Hermite => euclid::hermite(context, &ring, &a),
            Self::Euclid => euclid::popov(context, &ring, &a, form),
            Self::LinearSystem => {
                let field = twist.scalars();
                let mut solver = Dixon::new(field, context.random(field.prime()));
                linear_system::normal_form(context, &ring, &a, form, System::Reduced, &mut solver)
            }
            Self::Fglm => groebner::form_by_fglm(context, &ring, &a, form),
        };
        Ok(reduced?.map(|matrix| Rows::from_matrix(twist.polys(), &matrix)))
    }
}
