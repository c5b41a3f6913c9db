//! Prints the instructions and the bytes of stack that one contestant takes under qemu.
#![no_std]
#![no_main]

mod contestants;

use core::hint::black_box;
use cortex_m::peripheral::{SYST, syst::SystClkSource};
use semihosting::{println, process::exit};

/// The board's clock ticks each 40 ns, and `-icount shift=0` gives an instruction 1 ns.
const INSTRUCTIONS_PER_TICK: u32 = 40;
const LONGEST_COUNT: u32 = (1 << 24) - 1;
const PAINT: u32 = 0xa5c3_965a;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut timer = cortex_m::Peripherals::take().unwrap().SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(LONGEST_COUNT);
    timer.enable_counter();
    while SYST::get_current() == 0 {}

    let top = cortex_m::register::msp::read() as usize;
    let free = (cortex_m_rt::heap_start().addr()..top - 256).step_by(4);
    let word = core::ptr::with_exposed_provenance_mut::<u32>;
    // SAFETY: this RAM lies between the statics and the stack, and nothing uses it.
    (free.clone()).for_each(|address| unsafe { word(address).write_volatile(PAINT) });

    let start = SYST::get_current();
    let agrees = contestants::exchange(black_box(&[[1; 32]; 2]), black_box(&[2; 32]));
    let ticks = start - SYST::get_current();

    // SAFETY: as above.
    let deepest = { free }.find(|&address| unsafe { word(address).read_volatile() } != PAINT);
    let stack = top - deepest.unwrap_or(top);
    println!("{} {stack}", ticks * INSTRUCTIONS_PER_TICK);
    exit(i32::from(!agrees))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(2)
}
