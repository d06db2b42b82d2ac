/* The reader evaluates parameters and picks bins itself, so ngspice is the plain path to match. */
#include "tests/support/netlist_reading.h"

static void match(const char *text) {
    SpotSource cell = {.path = test_scratch_file("cell.sp", text)};
    test_netlist_match_ngspice(&cell, NULL, 0, "cell", 1.5);
}

static void the_reference_cell(void) {
    SpotSource cell = {.path = test_source_path("netlists/reference_cell.sp")};
    SpotSource models = {.path = test_source_path("netlists/reference_models.sp")};
    test_netlist_match_ngspice(&cell, &models, 1, "reference_3", 1);
}

static void parameters_functions_and_conditions(void) {
    match(".param late={early*2} early=1 early=1.5\n"
          ".func widen(x, by) {x*(1+by)}\n"
          ".model n nmos level=1 vto={0.2*late} kp='max(1e-5, 2**-14)' tox=10n cgso=0\n"
          ".subckt leaf d g s b w=1u thick=0\n"
          ".if (thick == 1)\nm0 d g s b n w={w} l=2u\n.else\nm0 d g s b n w={w} l={unit}\n.endif\n"
          ".ends\n"
          ".subckt cell a b c vss w=3u\n.param unit=0.5u\n"
          "x1 a b c vss leaf w={widen(w, 0.25)}\n"
          "x2 b c vss vss leaf thick=1\n"
          "m3 c a vss vss n w={late > 2 ? 4u : 1u} l={sqrt(4)*unit} m=2\n"
          "r1 a b {1k*pwr(-2, 3)} m=2 tc1=0.01\nc1 a c {nint(2.4)*1f} m=3\n"
          ".ends\n");
}

static void bins_at_their_edges(void) {
    match(".option scale=1u tnom=30\n"
          ".model n.1 nmos level=54 version=4.8 lmin=1u lmax=2u wmin=1u wmax=2u vth0=0.1\n"
          ".model n.2 nmos level=54 version=4.8 lmin=2u lmax=3u wmin=1u wmax=2u vth0=0.2\n"
          ".model n.3 nmos level=54 version=4.8 lmin=1u lmax=2u wmin=2u wmax=5u vth0=0.3\n"
          ".subckt cell a b c d vss\n"
          "m1 a b vss vss n l=1.998 w=1.5\nm2 b c vss vss n l=1.5 w=2.002\n"
          "m3 c d vss vss n l=1.5 w=3 nf=2\nm4 d a vss vss n l=0.9995 w=1.5\n"
          "m5 a c vss vss n l=2.002 w=1\n.ends\n");
}

static void parasitics_and_values_that_follow_temperature_or_voltage(void) {
    match(
        ".model n nmos level=1 vto={0.4-0.002*(temper-27)} kp=1e-4 cgso=0\n"
        ".model sheet r rsh=100 tc1=0.002\n.model plate c cj=1e-3\n.model well d is=1e-12 cjo=1f\n"
        ".subckt fet b s g d w=1u\nrd d di {200*(1+0.01*temper)}\nrs si s 300\n"
        "m0 di g si b n w={w} l=1u\ncg g 0 2f\ndb b di well area=2\n.ends\n"
        ".subckt varactor top bottom\nc0 top bottom c='1f*(2+tanh(v(top,bottom)))'\n.ends\n"
        ".subckt cell a b c vss\nx1 vss vss b a fet w=2u\nx2 vss c a b fet\nx3 a c varactor\n"
        "r1 a b sheet w=1u l=50u\nc1 b c plate w=2u l=3u\nd1 vss c well area=3\n"
        "r2 b c r='10k*(1+abs(v(a)))'\n.ends\n");
}

TEST_MAIN(TEST(the_reference_cell), TEST(parameters_functions_and_conditions),
          TEST(bins_at_their_edges), TEST(parasitics_and_values_that_follow_temperature_or_voltage))
