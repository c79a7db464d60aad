//! Chapter 6 of Kim's thesis: its three methods and the fast route, each for H and U over Q(z).

use std::time::{Duration, Instant};

use oreform_bench::families;
use oreform_bench::measure::best_of;
use oreform_bench::plot::{Axis, Curve, Panel, Stroke};
use oreform_bench::process::Result;
use oreform_bench::table::{markdown, seconds};
use oreform_crt::{Driver, Integer, Integers};
use oreform_field::{Context, Observer, Stop};
use oreform_forms::linear_system::{self, System};
use oreform_forms::{Error, Form, Reduced, euclid, normal_form};
use oreform_linalg::Dixon;
use oreform_ore::{OreRing, Rows, Twist};

use crate::{Args, Report};

/// (n, d, e), and the seconds of each method in Maple on a 2.4 GHz Opteron 850; `None` where it ran
/// past 20 minutes.
const PUBLISHED: [([usize; 3], [Option<f64>; 3]); 12] = [
    ([3, 1, 1], [Some(0.425), Some(2.352), Some(0.412)]),
    ([3, 1, 2], [Some(0.903), Some(5.869), Some(0.734)]),
    ([3, 2, 1], [Some(21.870), Some(37.744), Some(2.768)]),
    ([3, 2, 2], [Some(157.160), Some(326.066), Some(6.068)]),
    ([4, 1, 1], [Some(11.263), Some(42.086), Some(4.460)]),
    ([4, 1, 2], [Some(130.736), Some(344.217), Some(9.868)]),
    ([4, 2, 1], [None, None, Some(114.159)]),
    ([4, 2, 2], [None, None, Some(557.791)]),
    ([5, 1, 1], [None, None, Some(101.541)]),
    ([5, 1, 2], [None, None, Some(300.531)]),
    ([5, 2, 1], [None; 3]),
    ([5, 2, 2], [None; 3]),
];

/// Each method's name, and its linear system unless it is Euclid's.
const METHODS: [(&str, Option<System>); 3] = [
    ("naive", None),
    ("full system", Some(System::Full)),
    ("reduced system", Some(System::Reduced)),
];

struct Deadline(Instant);

impl Observer for Deadline {
    fn cancelled(&self) -> bool {
        Instant::now() > self.0
    }
}

fn by_method(
    twist: &Twist<Integers>,
    a: &Rows<Integer>,
    system: Option<System>,
    limit: u32,
) -> std::result::Result<Reduced<Rows<Integer>>, Error> {
    let deadline = Deadline(Instant::now() + Duration::from_secs(limit.into()));
    let context = &Context::default().with_observer(&deadline);
    Driver::new(*context).lift_form(twist, a, &Form::Hermite, "thesis", |twist, a| {
        let (ring, field) = (&OreRing::new(twist.clone()), twist.scalars());
        let (a, solver) =
            (&a.to_matrix(ring), &mut Dixon::new(field, context.random(field.prime())));
        let reduced = match system {
            None => euclid::hermite(context, ring, a),
            Some(system) => {
                linear_system::normal_form(context, ring, a, &Form::Hermite, system, solver)
            }
        };
        Ok(reduced?.map(|matrix| Rows::from_matrix(twist.polys(), &matrix)))
    })
}

pub(crate) fn run(args: &Args) -> Result<Report> {
    let published = &PUBLISHED[..if args.quick { 2 } else { PUBLISHED.len() }];
    let (twist, budget) = (Twist::differential(Integers), if args.quick { 0.0 } else { 1.0 });
    let (mut rows, mut names) = (Vec::new(), Vec::new());
    let (mut ours, mut theirs) = (vec![Vec::new(); 4], vec![Vec::new(); 3]);
    for (place, &([n, d, e], maple)) in (0..).map(f64::from).zip(published) {
        let a = families::matrix(&twist, "dense", [n, d, e]).ok_or("no matrix")?;
        let (fast, expected) =
            best_of(budget, || normal_form(&Driver::default(), &twist, &a, &Form::Hermite, true));
        let (expected, mut row) = (expected?, vec![format!("({n},{d},{e})")]);
        for (k, (name, system)) in METHODS.into_iter().enumerate() {
            row.push(maple[k].map_or("> 20 min".into(), seconds));
            theirs[k].extend(maple[k].map(|time| (place, time)));
            row.push(match best_of(budget, || by_method(&twist, &a, system, args.limit)) {
                (_, Err(Error::Stop(Stop::Cancelled))) => format!("> {} s", args.limit),
                (_, Err(error)) => return Err(error.into()),
                (_, Ok(found)) if found != expected => {
                    return Err(format!("{name} has another answer at {}", row[0]).into());
                }
                (time, Ok(_)) => {
                    ours[k].push((place, time));
                    seconds(time)
                }
            });
        }
        ours[3].push((place, fast));
        row.push(seconds(fast));
        names.push(format!("{n},{d},{e}"));
        rows.push(row);
    }

    let mut header = vec!["(n,d,e)".to_string()];
    let mut curves = Vec::new();
    for (k, (name, _)) in METHODS.into_iter().enumerate() {
        header.extend([format!("{name}, Maple 2009"), format!("{name}, here")]);
        curves.push(Curve::new(name, Stroke::Solid, k, ours[k].clone()));
        curves.push(Curve::new("", Stroke::Dashed, k, theirs[k].clone()));
    }
    header.push("fast route".into());
    curves.push(Curve::new("fast route", Stroke::Solid, 5, ours[3].clone()));
    let x = Axis::Names("n,d,e; dashed: as published, in Maple on 2009 hardware".into(), names);
    Ok(Report {
        tables: markdown(&header.iter().map(String::as_str).collect::<Vec<_>>(), &rows),
        panels: vec![Panel { x, y: "seconds".into(), curves }],
        broken: Vec::new(),
    })
}
