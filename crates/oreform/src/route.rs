//! The proved computations that every job is made of.

use oreform_forms::{Algorithm as Published, Form as RowForm, Reduced, Term};

use crate::constants::{Constants, with_twist};
use crate::{Algorithm, Error, Matrix, Options, rows};

impl Matrix {
    /// The row form, by the algorithm of `options`.
    pub(crate) fn reduce(
        &self,
        form: &RowForm,
        transform: bool,
        options: &Options,
    ) -> Result<Reduced<Self>, Error> {
        let published = match options.algorithm {
            Algorithm::Auto => None,
            Algorithm::Euclid => Some(Published::Euclid),
            Algorithm::LinearSystem => Some(Published::LinearSystem),
            Algorithm::Fglm => Some(Published::Fglm),
        };
        with_twist!(self.ring(), |twist| {
            let (a, engine) = (self.rows(twist), twist.scalars().engine(options));
            let reduced = match published {
                None => oreform_forms::normal_form(&engine, twist, a, form, transform),
                Some(algorithm) => {
                    Constants::published(twist, a, form, algorithm, transform, options)
                }
            };
            Ok(reduced?.map(|rows| self.ring().wrap(twist, rows)))
        })
    }

    /// The row form, and apart from it U.
    pub(crate) fn reduce_with_transform(
        &self,
        form: &RowForm,
        options: &Options,
    ) -> Result<(Reduced<Self>, Self), Error> {
        let mut reduced = self.reduce(form, true, options)?;
        let transform = reduced.transform.take().ok_or(oreform_forms::Error::Unproved)?;
        Ok((reduced, transform))
    }

    /// Whether `claim` is the row form. It copies those matrices of `claim` that are shared.
    pub(crate) fn has_form(
        &self,
        form: &RowForm,
        claim: Reduced<Self>,
        options: &Options,
    ) -> Result<bool, Error> {
        with_twist!(self.ring(), |twist| {
            let (engine, claim) = (twist.scalars().engine(options), claim.map(|a| a.take(twist)));
            Ok(oreform_forms::is_form_of(&engine, twist, self.rows(twist), form, &claim)?)
        })
    }

    /// The leading term of each non-zero row, in the order of `form`.
    pub(crate) fn leads(&self, form: &RowForm) -> Result<Vec<Term>, Error> {
        let order = form.order(self.ncols()).map_err(oreform_forms::Error::from)?;
        let lead = |i| order.lead((0..self.ncols()).map(|j| self.degree_at(i, j)));
        Ok((0..self.nrows()).filter_map(lead).collect())
    }

    /// By the fast route, which spares the rest of the Hermite form.
    pub(crate) fn minimal_operator(&self, col: usize, options: &Options) -> Result<Self, Error> {
        with_twist!(self.ring(), |twist| {
            let engine = twist.scalars().engine(options);
            let row = oreform_forms::minimal_operator(&engine, twist, self.rows(twist), col)?;
            Ok(self.ring().wrap(twist, rows::assemble(1, vec![row])))
        })
    }

    /// By the fast route.
    pub(crate) fn lclm_of_entries(&self, options: &Options) -> Result<Self, Error> {
        with_twist!(self.ring(), |twist| {
            let engine = twist.scalars().engine(options);
            let row = oreform_forms::lclm(&engine, twist, self.rows(twist).rows())?;
            Ok(self.ring().wrap(twist, rows::assemble(1, vec![row])))
        })
    }
}
