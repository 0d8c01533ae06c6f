//! One random set of measurements, laid out in each shape, gives the same results.

use std::fmt::Write;

use proptest::prelude::*;

use crate::support::{Lab, seeded};

const MODES: [&str; 3] = ["802.11b", "802.11g", "802.11n HT20"];
const CHANNELS: [(u32, u32); 3] = [(1, 2412), (6, 2437), (11, 2462)];

/// Levels are in hundredths of a dB.
#[derive(Debug)]
struct Measurements {
    /// For each mode: its target, and its power on each channel.
    modes: Vec<(i32, [i32; 3])>,
    tolerance: i32,
    gain: i32,
}

struct Point {
    mode: &'static str,
    channel: u32,
    mhz: u32,
    power: f64,
    target: f64,
    tolerance: f64,
    top: f64,
    gain: f64,
}

fn db(hundredths: i32) -> f64 {
    f64::from(hundredths) / 100.0
}

impl Measurements {
    fn of_modes(&self) -> Vec<Vec<Point>> {
        let point = |mode, target: i32, power, (channel, mhz)| Point {
            mode,
            channel,
            mhz,
            power: db(power),
            target: db(target),
            tolerance: db(self.tolerance),
            top: db(target + self.tolerance),
            gain: db(self.gain),
        };
        let of_mode = |((target, powers), mode): (&(i32, [i32; 3]), _)| {
            powers.iter().zip(CHANNELS).map(|(power, at)| point(mode, *target, *power, at)).collect()
        };
        self.modes.iter().zip(MODES).map(of_mode).collect()
    }

    fn shapes(&self) -> Vec<String> {
        let modes = self.of_modes();
        let down = |heading: &str, line: &dyn Fn(&Point) -> String| {
            modes.iter().flatten().fold(format!("{heading}\n"), |text, p| text + &line(p) + "\n")
        };
        let by_mode = |heading: &str, lines: &dyn Fn(&Point, &[Point]) -> String| {
            modes.iter().fold(heading.to_owned(), |text, all| text + &lines(&all[0], all) + "\n")
        };
        let each = |all: &[Point], cell: &dyn Fn(&Point) -> String| all.iter().map(cell).collect::<String>();
        let powers = |all: &[Point]| each(all, &|p| format!(",{}", p.power));
        let measured = down("Mode,Frequency (MHz),Gain (dBi),Power (dBm)", &|p| {
            format!("{},{},{},{}", p.mode, p.mhz, p.gain, p.power)
        });
        let gain = db(self.gain);
        let mw = |dbm: f64| 10_f64.powf(dbm / 10.0);
        vec![
            down("Mode,Frequency (MHz),Power (dBm),Tune-up (dBm),Gain (dBi)", &|p| {
                format!("{},{},{},{}±{},{gain}", p.mode, p.mhz, p.power, p.target, p.tolerance)
            }),
            down("Gain (dBi);Mode;Channel;Power (dBm);Target (dBm);Tol (dB);Max tune-up (dBm)", &|p| {
                format!("{gain};{};{};{};{};{};{}", p.mode, p.channel, p.power, p.target, p.tolerance, p.top)
            }),
            down(
                "Mode,CH/Frequency (MHz),Reading (dBm),Duty factor (dB),Result (dBm),Tune-up (dBm),Gain (dBi)",
                &|p| {
                    format!(
                        "{},{}/{},{:.2},0.25,{},{},{gain}",
                        p.mode,
                        p.channel,
                        p.mhz,
                        p.power - 0.25,
                        p.power,
                        p.top
                    )
                },
            ),
            down(
                "Mode,Frequency (MHz),Power (dBm),Max tune-up (dBm),Max tune-up (mW),Gain (dBi),EIRP (dBm),Density (mW/cm2),Limit (mW/cm2)",
                &|p| {
                    let eirp = p.top.max(p.power) + gain;
                    format!(
                        "{},{},{},{},{:.4},{gain},{eirp:.2},{:.4},1",
                        p.mode,
                        p.mhz,
                        p.power,
                        p.top,
                        mw(p.top),
                        mw(eirp) / 5026.548
                    )
                },
            ),
            by_mode("Mode,Power (dBm),,,Tune-up (dBm),Gain (dBi)\n,2412 MHz,2437 MHz,2462 MHz,,\n", &|p, all| {
                format!("{}{},{},{gain}", p.mode, powers(all), p.top)
            }),
            by_mode(
                "Mode,Gain (dBi),Tune-up (dBm),Power (dBm),,\n,,,Low,Middle,High\nFrequency (MHz),,,2412,2437,2462\n",
                &|p, all| format!("{},{gain},{}{}", p.mode, p.top, powers(all)),
            ),
            by_mode(&format!("Antenna gain: {gain} dBi\nChannel,Power (dBm),Tune-up (dBm)\n"), &|p, all| {
                p.mode.to_owned() + &each(all, &|p| format!("\n{},{},{}", p.channel, p.power, p.top))
            }),
            by_mode("", &|p, all| {
                let mut block =
                    format!("Test results for {}\nFrequency (MHz),Gain (dBi),Tune-up (dBm),Power (dBm)", p.mode);
                all.iter().for_each(|p| write!(block, "\n{},{gain},{},{}", p.mhz, p.top, p.power).unwrap());
                block
            }),
            by_mode("", &|p, all| {
                format!(
                    "{}\nFrequency (MHz),2412,2437,2462\nPower (dBm){}\nTune-up (dBm){}\nGain (dBi),{gain},{gain},{gain}\n",
                    p.mode,
                    powers(all),
                    each(all, &|p| format!(",{}", p.top))
                )
            }),
            by_mode(&format!("{measured}\nMode,Target (dBm),Tolerance (dB)\n"), &|p, _| {
                format!("{},{},±{}", p.mode, p.target, p.tolerance)
            }),
            by_mode(&format!("{measured}\n"), &|p, _| {
                format!(
                    "{}\nChannel,1,6,11\nTarget (dBm),{t},{t},{t}\nTolerance (dB),{s},{s},{s}",
                    p.mode,
                    t = p.target,
                    s = p.tolerance
                )
            }),
        ]
    }

    /// The same powers as those of two equal chains.
    fn chain_shapes(&self) -> Vec<String> {
        let points = self.of_modes();
        let down = |heading: &str, line: &dyn Fn(&Point, f64) -> String| {
            points
                .iter()
                .flatten()
                .fold(format!("{heading},Tune-up total (dBm),Directional gain (dBi)\n"), |text, p| {
                    text + &line(p, p.power - 3.0103) + "\n"
                })
        };
        vec![
            down("Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm),Total (dBm)", &|p, half| {
                format!("{},{},{half:.4},{half:.4},{},{},{}", p.mode, p.mhz, p.power, p.top, p.gain)
            }),
            down("Mode,Frequency (MHz),Antenna,Power (dBm)", &|p, half| {
                format!(
                    "{m},{f},Ant1,{half:.4},-,-\n{m},{f},Ant2,{half:.4},-,-\n{m},{f},Total,{},{},{}",
                    p.power,
                    p.top,
                    p.gain,
                    m = p.mode,
                    f = p.mhz
                )
            }),
        ]
    }
}

fn measurements() -> impl Strategy<Value = Measurements> {
    let mode =
        (500..2500, [-150..250, -150..250, -150..250]).prop_map(|(target, off)| (target, off.map(|off| target + off)));
    (prop::collection::vec(mode, 1..=3), 50..200, -300..800).prop_map(|(modes, tolerance, gain)| Measurements {
        modes,
        tolerance,
        gain,
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_shape_gives_the_same_rows(set in measurements()) {
        let lab = Lab::with_product("product: {name: T}\ntransmitters: [{id: a, rows: t.csv}]");
        let line = |mode: &str, mhz: f64, measured: f64, eirp: f64| format!("{mode} {mhz} {measured:.2} {eirp:.2}").replace("-0.00", "0.00");
        let want: Vec<String> = set.of_modes().iter().flatten().map(|p| line(p.mode, p.mhz.into(), p.power, p.power.max(p.top) + p.gain)).collect();
        for shape in set.shapes().into_iter().chain(set.chain_shapes()) {
            let product = mpe_report::load(lab.write("data/t.csv", &shape).path("data/p.yaml")).unwrap_or_else(|faults| panic!("{faults}\n{shape}"));
            let results = mpe_report::assess(&product);
            let dbm = |mw: f64| 10.0 * mw.log10();
            let got: Vec<String> = results.assessments[0].rows.iter().map(|row| line(&row.mode, row.frequency_mhz, dbm(row.measured_mw.unwrap()), dbm(row.eirp_mw))).collect();
            prop_assert_eq!(&got, &want, "{}", shape);
            let about_the_table: Vec<_> = results.findings.iter().filter(|finding| !finding.code.ends_with("-tune-up") && !finding.code.ends_with("-assumed")).collect();
            prop_assert!(about_the_table.is_empty(), "{:?}\n{}", about_the_table, shape);
        }
    }
}
