//! The real FFT, behind a trait because the libraries that provide one need std.

use alloc::vec::Vec;

pub type Complex = num_complex::Complex<f64>;

pub trait Fourier {
    /// The transform of `values`, whose length is even. They are left scrambled.
    fn forward(&mut self, values: &mut [f64]) -> Vec<Complex>;

    /// The inverse transform, not divided by the length. `spectrum` is left scrambled.
    fn inverse(&mut self, spectrum: &mut [Complex]) -> Vec<f64>;
}

/// Keeps its plans, so repeated transforms of one length are cheap.
#[cfg(feature = "realfft")]
#[derive(Default)]
pub struct RealFft(realfft::RealFftPlanner<f64>);

#[cfg(feature = "realfft")]
impl Fourier for RealFft {
    fn forward(&mut self, values: &mut [f64]) -> Vec<Complex> {
        let plan = self.0.plan_fft_forward(values.len());
        let mut spectrum = plan.make_output_vec();
        plan.process(values, &mut spectrum).expect("the plan was made for these lengths");
        spectrum
    }

    fn inverse(&mut self, spectrum: &mut [Complex]) -> Vec<f64> {
        let last = spectrum.len() - 1;
        (spectrum[0].im, spectrum[last].im) = (0.0, 0.0);
        let plan = self.0.plan_fft_inverse(2 * last);
        let mut values = plan.make_output_vec();
        plan.process(spectrum, &mut values).expect("the plan was made for these lengths, and the ends are real");
        values
    }
}
