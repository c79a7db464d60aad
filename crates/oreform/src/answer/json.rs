//! What a saved answer says of its job, beside its matrices.

use oreform_forms::Form as RowForm;
use oreform_text::{Facts, read_saved};

use super::print::names;
use super::{Job, Part};
use crate::jobs::RhsKind;
use crate::{Answer, Common, Error, ErrorKind, Form, ReadOptions, Ring, Side, Source};

const COMMON: [(Common, &str); 4] = [
    (Common::Gcrd, "gcrd"),
    (Common::Lclm, "lclm"),
    (Common::Gcld, "gcld"),
    (Common::Lcrm, "lcrm"),
];

impl Answer {
    /// Reads an answer that was written as JSON. It is a mere claim until it passes
    /// [`verify`](Self::verify).
    pub fn read(source: Source<'_>, options: &ReadOptions) -> Result<Self, Error> {
        let saved = read_saved(source, options)?;
        let adopt = |(name, matrix)| Ok((name, Ring::adopt(&saved.notation, matrix)?));
        let matrices: Vec<_> =
            saved.matrices.into_iter().map(adopt).collect::<Result<_, Error>>()?;
        let mut matrices = matrices.into_iter();
        let (_, form) = matrices.next().ok_or_else(|| unreadable("it has no form"))?;
        let mut answer = Self::new(Job::Unnamed, form);
        for (name, matrix) in matrices {
            let part = Part::ALL.into_iter().find(|part| part.name() == name);
            answer.parts.extend(part.map(|part| (part, matrix)));
        }
        answer.job = answer.job_of(&saved.facts)?;
        let Facts { rank, pivots, .. } = saved.facts;
        Ok(Self { rank, pivots, canonical: saved.canonical, ..answer })
    }

    pub(super) fn facts(&self) -> Facts {
        let mut facts = Facts::default();
        let command = match &self.job {
            Job::Unnamed => None,
            Job::Form(Form { rows: RowForm::Hermite, .. }) => Some("hermite"),
            Job::Form(_) => Some("popov"),
            Job::Kernel(_) => Some("kernel"),
            Job::Inverse => Some("inverse"),
            Job::Common(common) => COMMON.iter().find(|pair| pair.0 == *common).map(|pair| pair.1),
            Job::Uncouple { .. } => Some("uncouple"),
            Job::Solve(_) => Some("solve"),
            Job::Jacobson if self.form.ring().is_simple() => Some("jacobson"),
            Job::Jacobson => Some("diagonal"),
        };
        match &self.job {
            Job::Form(form) | Job::Kernel(form) => {
                facts.normal_form = Some(form.rows.clone());
                facts.columns = form.side == Side::Right;
            }
            Job::Solve(side) => facts.columns = *side == Side::Right,
            Job::Uncouple { unknown, rhs } => {
                facts.lists.extend(unknown.map(|j| ("unknown".into(), names("y", j..j + 1))));
                if let (Some(RhsKind::Inputs), Some(b)) = (rhs, self.rhs()) {
                    facts.lists.push(("inputs".into(), names("u", 0..b.ncols())));
                }
            }
            _ => {}
        }
        facts.command = command.map(String::from);
        (facts.rank, facts.pivots) = (self.rank, self.pivots.clone());
        facts
    }

    fn job_of(&self, facts: &Facts) -> Result<Job, Error> {
        let side = if facts.columns { Side::Right } else { Side::Left };
        let form = |mut form: Form| {
            form.rows = facts.normal_form.clone().unwrap_or(form.rows);
            form.with_side(side)
        };
        let list = |key| facts.lists.iter().find(|(name, _)| name == key).map(|(_, list)| list);
        Ok(match facts.command.as_deref() {
            None if self.right_transform().is_some() => Job::Jacobson,
            None if facts.normal_form.is_none() && !facts.columns => Job::Unnamed,
            None | Some("hermite") => Job::Form(form(Form::hermite())),
            Some("popov") => Job::Form(form(Form::popov())),
            Some("kernel") => Job::Kernel(form(Form::popov())),
            Some("inverse") => Job::Inverse,
            Some("solve") => Job::Solve(side),
            Some("jacobson" | "diagonal") => Job::Jacobson,
            Some("uncouple") => {
                let column = |names: &Vec<String>| {
                    names.first()?.strip_prefix('y')?.parse::<usize>().ok()?.checked_sub(1)
                };
                let unknown = list("unknown").map(|names| {
                    column(names).ok_or_else(|| unreadable("its unknown is none of y1, y2, ..."))
                });
                let kind = list("inputs").map_or(RhsKind::Functions, |_| RhsKind::Inputs);
                Job::Uncouple { unknown: unknown.transpose()?, rhs: self.rhs().map(|_| kind) }
            }
            Some(other) => match COMMON.iter().find(|pair| pair.1 == other) {
                Some(&(common, _)) => Job::Common(common),
                None => return Err(unreadable("its command is unknown")),
            },
        })
    }
}

fn unreadable(why: &str) -> Error {
    Error::new(ErrorKind::Input, format!("cannot read the saved result: {why}"))
}
