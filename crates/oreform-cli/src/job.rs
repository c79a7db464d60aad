//! From a command to the library's job.

use oreform::{Answer, Common, Error, Form, Matrix, Options, Side, Uncouple};

use crate::args::{Command, Convention, Order};
use crate::input::Inputs;

pub(crate) fn run(command: &Command, inputs: &Inputs, options: &Options) -> Result<Answer, Error> {
    let all = &inputs.matrices[..];
    let a = &all[0];
    let form = |form: Form, transform, columns| {
        a.normal_form(&form.with_transform(transform).with_side(side(columns)), options)
    };
    match *command {
        Command::Hermite { transform, columns, .. } => form(Form::hermite(), transform, columns),
        Command::Popov { transform, columns, ref order, .. } => {
            form(popov(order), transform, columns)
        }
        Command::Rank { .. } => form(Form::popov(), false, false),
        Command::Kernel { columns, ref order, .. } => {
            a.kernel(&popov(order).with_side(side(columns)), options)
        }
        Command::Inverse { .. } => a.inverse(options),
        Command::Gcrd(ref operands) => Common::Gcrd.of(all, operands.cofactors, options),
        Command::Lclm(ref operands) => Common::Lclm.of(all, operands.cofactors, options),
        Command::Gcld(ref operands) => Common::Gcld.of(all, operands.cofactors, options),
        Command::Lcrm(ref operands) => Common::Lcrm.of(all, operands.cofactors, options),
        Command::Uncouple { unknown, inputs, .. } => {
            a.uncouple(&request(a, unknown, all.get(1), inputs), options)
        }
        Command::Solve { left, .. } => a.solve(&all[1], side(!left), options),
        Command::Jacobson { transform, .. } => a.jacobson(transform, options),
        Command::Verify { .. } | Command::Completions { .. } => {
            let saved = inputs.saved.as_ref().expect("`verify` has read its result");
            saved.verify(all, options).map(|()| saved.clone())
        }
    }
}

fn side(columns: bool) -> Side {
    if columns { Side::Right } else { Side::Left }
}

fn popov(order: &Order) -> Form {
    let convention = match order.convention {
        Convention::Middeke => oreform::Convention::Middeke,
        Convention::Sage => oreform::Convention::Sage,
    };
    Form::shifted_popov(order.shift.clone(), convention)
}

fn request(a: &Matrix, unknown: Option<u32>, rhs: Option<&Matrix>, inputs: bool) -> Uncouple {
    let request =
        unknown.map(|k| k as usize - 1).into_iter().fold(Uncouple::new(), Uncouple::with_unknown);
    let Some(b) = rhs else { return request };
    // People write a vector as a row as often as they write a column.
    let is_vector = b.ncols() == 1 || b.shape() == (1, a.nrows());
    if is_vector && b.degree() < Some(1) && !inputs {
        request.with_functions(b)
    } else {
        request.with_inputs(b)
    }
}
