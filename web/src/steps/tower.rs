//! The programme drawn to scale, with the return periods of gross events beside it.

use cedant_charts::{Format, round_ticks};
use leptos::prelude::*;
use serde_json::Value;

use crate::state::{app, pointer::items};

const WIDTH: f64 = 360.0;
const HEIGHT: f64 = 250.0;
const LEFT: f64 = 50.0;
const RIGHT: f64 = WIDTH - 66.0;
const MARGIN: f64 = 9.0;

#[derive(Debug, Clone, PartialEq)]
struct Block {
    name: String,
    priority: u64,
    bottom: f64,
    /// Infinite for a quota share or an unlimited layer.
    top: f64,
    share: f64,
    proportional: bool,
}

/// A contract that applies to the size of each event, if its terms can be read.
fn block(contract: &Value) -> Option<Block> {
    let number = |key: &str| if contract[key] == "inf" { Some(f64::INFINITY) } else { contract[key].as_f64() };
    let by_premium = |key: &str| Some(number(key)? * number("premium")?);
    let share = number("share").unwrap_or(1.0);
    let (bottom, width, share) = match contract["kind"].as_str()? {
        "cat_xl" => (number("attachment")?, number("limit")?, share),
        "cat_bond" if contract["trigger"] == "indemnity" => {
            (number("attachment")?, number("limit")?, number("principal")? / number("limit")?)
        }
        "fund" => (
            number("attachment").or(by_premium("retention_multiple"))?,
            number("annual_limit").or(by_premium("payout_multiple")).unwrap_or(f64::INFINITY) / share,
            share,
        ),
        "quota_share" => (0.0, f64::INFINITY, share),
        _ => return None,
    };
    let (name, priority) =
        (contract["name"].as_str().unwrap_or_default().into(), contract["priority"].as_u64().unwrap_or(1));
    (bottom >= 0.0 && width > 0.0 && share > 0.0 && share <= 1.0).then(|| Block {
        name,
        priority,
        bottom,
        top: bottom + width,
        share,
        proportional: contract["kind"] == "quota_share",
    })
}

pub fn tower() -> AnyView {
    let app = app();
    let blocks = app.watch("/programme", |programme| items(programme).iter().filter_map(block).collect::<Vec<_>>());
    let drawing = move || {
        let (blocks, scale, unit) = (blocks.get(), app.live.scale.get(), app.unit.get());
        let rare = scale.iter().filter(|(period, _)| *period <= 250.0).map(|(_, loss)| *loss);
        let highest = blocks
            .iter()
            .flat_map(|block| [1.2 * block.bottom, block.top])
            .filter(|end| end.is_finite())
            .chain(rare)
            .fold(0.0, f64::max);
        let ticks = round_ticks(0.0, if highest > 0.0 { highest } else { 1.0 }, 6.0);
        let ceiling = ticks[ticks.len() - 1];
        let y = |loss: f64| HEIGHT - MARGIN - (HEIGHT - 2.0 * MARGIN) * (loss / ceiling).min(1.0);
        let mut priorities: Vec<u64> = blocks.iter().map(|block| block.priority).collect();
        priorities.sort_unstable();
        priorities.dedup();
        let column = (RIGHT - LEFT) / priorities.len().max(1) as f64;
        let shape = |(i, block): (usize, &Block)| {
            let beside: f64 = blocks[..i]
                .iter()
                .filter(|other| {
                    other.priority == block.priority && other.bottom < block.top && block.bottom < other.top
                })
                .map(|other| other.share)
                .sum();
            let x = LEFT
                + column
                    * (priorities.partition_point(|priority| *priority < block.priority) as f64
                        + beside.min(1.0 - block.share));
            let (width, height) = ((column - 4.0) * block.share, y(block.bottom) - y(block.top));
            let terms = if block.proportional {
                unit.brief(Format::Percent, block.share)
            } else {
                unit.layer(block.bottom, block.top - block.bottom)
            };
            let fits = |text: &String| 6.2 * text.chars().count() as f64 <= width && height >= 13.0;
            let label = [format!("{} · {terms}", block.name), terms.clone()].into_iter().find(fits);
            view! {
                <rect class="cover" class:proportional=block.proportional x=x y=y(block.top) width=width height=height rx="2"></rect>
                <text class="terms" x={x + width / 2.0} y={y(block.top) + height / 2.0}>{label}</text>
            }
        };
        let mut last = f64::INFINITY;
        let mut has_room = |loss: f64| (last - y(loss) >= 13.0).then(|| last = y(loss)).is_some();
        let periods = scale.iter().filter(|(_, loss)| *loss > 0.0 && *loss <= ceiling && has_room(*loss)).map(|(period, loss)| {
            view! { <line class="period" x1=LEFT x2={RIGHT + 4.0} y1=y(*loss) y2=y(*loss)></line> <text x={RIGHT + 7.0} y=y(*loss)>{Format::ReturnPeriod.cell(*period, 0)}</text> }
        });
        let periods = periods.collect_view();
        let caption = if priorities.len() > 1 {
            "Each column is a priority, and sees the loss net of those to its left. Return periods are of the gross event."
        } else {
            "Cover on each event, to scale. Return periods are of the gross event."
        };
        view! {
            <svg viewBox=format!("0 0 {WIDTH} {HEIGHT}") role="img" aria-label="The programme's layers, drawn to scale">
                <rect class="kept" x=LEFT y=MARGIN width={RIGHT - LEFT - 4.0} height={HEIGHT - 2.0 * MARGIN} rx="2"></rect>
                {ticks.iter().map(|tick| view! { <text class="amount" x={LEFT - 6.0} y=y(*tick)>{unit.short(*tick, 4)}</text> }).collect_view()}
                {periods}
                {blocks.iter().enumerate().map(shape).collect_view()}
            </svg>
            <figcaption>{caption}</figcaption>
        }
    };
    view! { <figure class="card tower">{drawing}</figure> }.into_any()
}
