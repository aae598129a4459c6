//! The insurer's premium, expenses and other losses, and how quota shares divide them.

use alloc::{vec, vec::Vec};

use super::{Programme, Settled, Terms};
use crate::{
    invalid::{Checked, amount, fraction, positive},
    risk::OtherLosses,
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Company {
    premium: f64,
    expense_ratio: f64,
    surplus: Option<f64>,
    other: OtherLosses,
}

impl Company {
    pub fn new(premium: f64, expense_ratio: f64, surplus: Option<f64>, other: OtherLosses) -> Checked<Self> {
        let surplus = surplus.map(|surplus| amount("surplus", surplus)).transpose()?;
        Ok(Self {
            premium: positive("premium", premium)?,
            expense_ratio: fraction("expense_ratio", expense_ratio)?,
            surplus,
            other,
        })
    }

    pub fn premium(&self) -> f64 {
        self.premium
    }

    pub fn expenses(&self) -> f64 {
        self.premium * self.expense_ratio
    }

    pub fn other(&self) -> OtherLosses {
        self.other
    }
}

/// The company's year net of a programme, apart from catastrophe losses and reinstatement premiums.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Account {
    /// Gross premium, which profit rates are measured on.
    pub premium: f64,
    pub net_premium: f64,
    /// Expenses less ceding commission.
    pub net_expenses: f64,
    /// The retained part of the other losses.
    pub other: OtherLosses,
    pub surplus: Option<f64>,
}

impl Account {
    /// What is left to pay losses.
    pub fn margin(&self) -> f64 {
        self.net_premium - self.net_expenses
    }
}

/// Who pays what for a programme. A quota share takes its share of the other losses and of the premium that earlier
/// priorities leave, so it also bears its share of their reinstatement premiums.
#[derive(Debug, Clone, PartialEq)]
pub struct Premiums {
    /// What each contract is paid at inception. A quota share is paid nothing unless there is a company.
    pub upfront: Vec<f64>,
    /// What the company itself bears when each contract's premium is paid a second time.
    pub reinstating: Vec<f64>,
    pub commission: f64,
    pub account: Option<Account>,
    /// The premium of the non-proportional contracts.
    pub excess_premium: f64,
    /// Upfront premium, less commission and the mean other losses ceded.
    pub net_outlay: f64,
}

impl Premiums {
    /// `upfront` has each contract's premium. Its entries for quota shares are ignored.
    pub fn new(programme: &Programme, mut upfront: Vec<f64>, company: Option<&Company>) -> Self {
        let mut reinstating = vec![0.0; upfront.len()];
        let (mut left, mut kept) = (company.map_or(0.0, Company::premium), 1.0);
        let (mut commission, mut excess_premium) = (0.0, 0.0);
        for stage in programme.stages() {
            let mut ceded_share = 0.0;
            for &i in stage {
                let contract = &programme.contracts()[i];
                if let Terms::QuotaShare { commission: rate } = contract.terms() {
                    let share = if company.is_some() { contract.share() } else { 0.0 };
                    upfront[i] = share * left;
                    commission += rate * upfront[i];
                    ceded_share += share;
                }
            }
            reinstating.iter_mut().for_each(|borne| *borne *= 1.0 - ceded_share);
            kept *= (1.0 - ceded_share).max(0.0);
            for &i in stage {
                left -= upfront[i];
                if !programme.contracts()[i].is_quota_share() {
                    reinstating[i] = upfront[i];
                    excess_premium += upfront[i];
                }
            }
        }
        let account = company.map(|company| Account {
            premium: company.premium,
            net_premium: left,
            net_expenses: company.expenses() - commission,
            other: company.other.scaled(kept),
            surplus: company.surplus,
        });
        let other_ceded = company.map_or(0.0, |company| (1.0 - kept) * company.other.mean());
        let net_outlay = upfront.iter().sum::<f64>() - commission - other_ceded;
        Self { upfront, reinstating, commission, account, excess_premium, net_outlay }
    }

    /// The reinstatement premium that the company bears in each year.
    pub fn reinstatement_by_year(&self, settled: &Settled) -> Vec<f64> {
        let mut by_year = vec![0.0; settled.net.len()];
        for (payments, premium) in settled.payments.iter().zip(&self.reinstating) {
            payments.iter().for_each(|(year, total)| by_year[*year] += premium * total.reinstated);
        }
        by_year
    }
}
