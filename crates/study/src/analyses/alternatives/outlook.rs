//! The company's year under one programme.

use cedant_charts::Ink;
use cedant_core::{
    losses::{Marks, Moments},
    numeric::bisect,
    risk::{Mixture, OtherLosses},
};

use crate::{cover::Cover, engine::Context, error::Result, spec::Built, view::View};

pub struct Outlook {
    pub name: String,
    pub ink: Ink,
    pub premium: f64,
    pub recovery: f64,
    /// Before any quota share that comes last.
    pub benefit: Mixture,
    pub retained: Mixture,
    /// The largest single gross loss up to which the non-proportional cover still pays more.
    pub reach: f64,
    /// The catastrophe loss net of every contract.
    pub net: Mixture,
    /// The negative of the year's result.
    pub deficit: Mixture,
    pub to_surplus: Option<Mixture>,
    /// The loss ratio and the combined ratio.
    pub ratios: Option<[Mixture; 2]>,
    /// The chance of ruin, the expected policyholder deficit, and its ratio to expected net losses.
    pub ruin: Option<[f64; 3]>,
}

impl Outlook {
    pub fn new(name: &str, ink: Ink, contracts: Vec<Built>, context: &Context, view: &mut View) -> Result<Self> {
        let cover = context.cover_of(contracts)?;
        view.warn_all(&cover.warnings);
        let last_excess = cover
            .contracts
            .iter()
            .filter(|built| !built.contract.is_quota_share())
            .map(|built| built.contract.priority())
            .max();
        let early: Vec<Built> =
            cover.contracts.iter().filter(|built| Some(built.contract.priority()) <= last_excess).cloned().collect();
        let trimmed = (early.len() < cover.contracts.len()).then(|| context.cover_of(early)).transpose()?;
        let before = trimmed.as_ref().unwrap_or(&cover);

        let (years, none) = (context.book.years()?, OtherLosses::default());
        // `exact` has the mean, where it is known better than the years know it, and the variance that they miss.
        let law = |other: OtherLosses, exact: Option<(f64, f64)>, of: &dyn Fn(usize) -> (f64, f64)| {
            let mut law = Mixture::new(
                years
                    .weights()
                    .iter()
                    .enumerate()
                    .map(|(year, weight)| (*weight, of(year)))
                    .map(|(weight, (a, b))| (weight, a, b)),
                other,
            );
            exact
                .into_iter()
                .for_each(|(mean, missed)| law.moments = Moments { mean, variance: law.moments.variance + missed });
            law
        };
        let missed = |cover: &Cover, scale: f64| {
            context.book.missed_by(years).scaled(cover.net_slope()).variance * scale * scale
        };
        let exact = |mean: f64, variance: f64| Some((mean, variance));

        let (settled, reinstatement, outlay) =
            (before.settled()?, before.premiums.reinstatement_by_year(before.settled()?), before.premiums.net_outlay);
        let benefit = law(none, exact(before.mean_ceded() - outlay - before.mean_reinstatement(), 0.0), &|year| {
            (settled.ceded[year] - outlay - reinstatement[year], 1.0)
        });
        let retained = law(none, exact(before.mean_net()?, missed(before, 1.0)), &|year| (settled.net[year], 1.0));

        let (net, reinstatement, account) =
            (&cover.settled()?.net, cover.premiums.reinstatement_by_year(cover.settled()?), cover.premiums.account);
        let (other, margin) =
            account.map_or((none, -cover.premiums.net_outlay), |account| (account.other, account.margin()));
        let mean_losses = cover.mean_net()? + other.mean();
        let deficit =
            law(other, exact(mean_losses + cover.mean_reinstatement() - margin, missed(&cover, 1.0)), &|year| {
                (net[year] + reinstatement[year] - margin, 1.0)
            });
        let surplus = account.and_then(|account| account.surplus);
        let to_surplus = surplus.filter(|surplus| *surplus > 0.0).map(|surplus| {
            law(other, exact(mean_losses / surplus, missed(&cover, 1.0 / surplus)), &|year| {
                (net[year] / surplus, 1.0 / surplus)
            })
        });
        let unseen = context.book.missed_by(years).scaled(cover.net_slope()).mean;
        let ruin = surplus.map(|surplus| {
            let shortfall = (deficit.stop_loss(surplus) + unseen).max(0.0);
            [deficit.above(surplus), shortfall, shortfall / mean_losses]
        });
        let earning = account.filter(|account| reinstatement.iter().all(|paid| *paid < account.net_premium));
        if account.is_some() && earning.is_none() {
            view.warn(format!("\"{name}\" leaves no net premium in some years, so it has no loss ratio."));
        }
        let ratios = earning.map(|account| {
            [0.0, account.net_expenses].map(|expenses| {
                let mut ratio = law(other, None, &|year| {
                    (
                        (net[year] + expenses) / (account.net_premium - reinstatement[year]),
                        1.0 / (account.net_premium - reinstatement[year]),
                    )
                });
                ratio.moments.mean += unseen / account.net_premium;
                ratio
            })
        });
        let (premium, recovery, net) =
            (cover.premiums.excess_premium, cover.mean_ceded(), law(none, None, &|year| (net[year], 1.0)));
        Ok(Self {
            name: name.into(),
            ink,
            premium,
            recovery,
            benefit,
            retained,
            reach: reach(before),
            net,
            deficit,
            to_surplus,
            ratios,
            ruin,
        })
    }
}

fn reach(cover: &Cover) -> f64 {
    const HUGE: f64 = 1e31;
    let paid = |ln_loss: f64| {
        let paid = cover.programme.per_event(&[libm::exp(ln_loss)], &[], &Marks::default()).paid;
        cover
            .contracts
            .iter()
            .zip(paid)
            .filter(|(built, _)| !built.contract.is_quota_share())
            .map(|(_, paid)| paid[0])
            .sum::<f64>()
    };
    let (top, most) = (libm::log(HUGE), paid(libm::log(HUGE)));
    if most > 0.0 { libm::exp(bisect(-top, top, |ln_loss| paid(ln_loss) >= most * (1.0 - 1e-13))) } else { 0.0 }
}
