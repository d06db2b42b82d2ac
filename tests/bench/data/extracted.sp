* A single-port cell as an extractor writes it, for reference_models.sp: wires with resistance,
* and transistors in wrappers whose parasitics depend on temperature and voltage.
.subckt nwrap d g s b w=130n
m0 di g s b ref_n w={w} l=60n ad={w*100n} as={w*100n} pd={2*w+200n} ps={2*w+200n}
rd d di r={40*(1+0.002*(temper-27))*(1+0.2*tanh(v(g,s)))}
cov g s 0.02f
.ends

.subckt extracted bl blb wl vdd vss
mput t_1 f vdd vdd ref_p w=130n l=60n
mpuf f_1 t vdd vdd ref_p w=130n l=60n
xpdt t_1 f vss_1 vss nwrap w=260n
xpdf f_1 t vss_1 vss nwrap w=260n
xt bl wl_1 t vss nwrap
xf blb wl_1 f vss nwrap
rt t t_1 25
rf f f_1 25
rwl wl wl_1 60
rvss vss vss_1 12
ct t_1 vss 0.4f
cf f_1 vss 0.4f
cwl wl_1 vss 0.1f
.ends
