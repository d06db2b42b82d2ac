* spotfp's reference cell: a latch with 1 to 8 differential read-write ports, for 1 V and
* reference_models.sp. Subcircuit reference_P has P ports. The pull-downs widen with P, so that
* the cell survives a read on every port at once.

.subckt latch t f vdd vss ports=1
.param wd={ports*240n}
mput t f vdd vdd ref_p w=130n l=60n ad=13f as=13f pd=460n ps=460n
mpuf f t vdd vdd ref_p w=130n l=60n ad=13f as=13f pd=460n ps=460n
mpdt t f vss vss ref_n w={wd} l=60n ad={wd*100n} as={wd*100n} pd={2*wd+200n} ps={2*wd+200n}
mpdf f t vss vss ref_n w={wd} l=60n ad={wd*100n} as={wd*100n} pd={2*wd+200n} ps={2*wd+200n}
* The wiring of the storage nodes.
cwt t vss 0.5f
cwf f vss 0.5f
.ends

.subckt port t f bl blb wl vss
mt bl wl t vss ref_n w=130n l=60n ad=13f as=13f pd=460n ps=460n
mf blb wl f vss ref_n w=130n l=60n ad=13f as=13f pd=460n ps=460n
.ends

.subckt reference_1 vdd vss bl_a blb_a wl_a
xlatch t f vdd vss latch ports=1
xa t f bl_a blb_a wl_a vss port
.ends

.subckt reference_2 vdd vss bl_a blb_a wl_a bl_b blb_b wl_b
xlatch t f vdd vss latch ports=2
xa t f bl_a blb_a wl_a vss port
xb t f bl_b blb_b wl_b vss port
.ends

.subckt reference_3 vdd vss bl_a blb_a wl_a bl_b blb_b wl_b bl_c blb_c wl_c
xlatch t f vdd vss latch ports=3
xa t f bl_a blb_a wl_a vss port
xb t f bl_b blb_b wl_b vss port
xc t f bl_c blb_c wl_c vss port
.ends

.subckt reference_4 vdd vss bl_a blb_a wl_a bl_b blb_b wl_b bl_c blb_c wl_c bl_d blb_d wl_d
xlatch t f vdd vss latch ports=4
xa t f bl_a blb_a wl_a vss port
xb t f bl_b blb_b wl_b vss port
xc t f bl_c blb_c wl_c vss port
xd t f bl_d blb_d wl_d vss port
.ends

.subckt reference_5 vdd vss bl_a blb_a wl_a bl_b blb_b wl_b bl_c blb_c wl_c bl_d blb_d wl_d
+ bl_e blb_e wl_e
xlatch t f vdd vss latch ports=5
xa t f bl_a blb_a wl_a vss port
xb t f bl_b blb_b wl_b vss port
xc t f bl_c blb_c wl_c vss port
xd t f bl_d blb_d wl_d vss port
xe t f bl_e blb_e wl_e vss port
.ends

.subckt reference_6 vdd vss bl_a blb_a wl_a bl_b blb_b wl_b bl_c blb_c wl_c bl_d blb_d wl_d
+ bl_e blb_e wl_e bl_f blb_f wl_f
xlatch t f vdd vss latch ports=6
xa t f bl_a blb_a wl_a vss port
xb t f bl_b blb_b wl_b vss port
xc t f bl_c blb_c wl_c vss port
xd t f bl_d blb_d wl_d vss port
xe t f bl_e blb_e wl_e vss port
xf t f bl_f blb_f wl_f vss port
.ends

.subckt reference_7 vdd vss bl_a blb_a wl_a bl_b blb_b wl_b bl_c blb_c wl_c bl_d blb_d wl_d
+ bl_e blb_e wl_e bl_f blb_f wl_f bl_g blb_g wl_g
xlatch t f vdd vss latch ports=7
xa t f bl_a blb_a wl_a vss port
xb t f bl_b blb_b wl_b vss port
xc t f bl_c blb_c wl_c vss port
xd t f bl_d blb_d wl_d vss port
xe t f bl_e blb_e wl_e vss port
xf t f bl_f blb_f wl_f vss port
xg t f bl_g blb_g wl_g vss port
.ends

.subckt reference_8 vdd vss bl_a blb_a wl_a bl_b blb_b wl_b bl_c blb_c wl_c bl_d blb_d wl_d
+ bl_e blb_e wl_e bl_f blb_f wl_f bl_g blb_g wl_g bl_h blb_h wl_h
xlatch t f vdd vss latch ports=8
xa t f bl_a blb_a wl_a vss port
xb t f bl_b blb_b wl_b vss port
xc t f bl_c blb_c wl_c vss port
xd t f bl_d blb_d wl_d vss port
xe t f bl_e blb_e wl_e vss port
xf t f bl_f blb_f wl_f vss port
xg t f bl_g blb_g wl_g vss port
xh t f bl_h blb_h wl_h vss port
.ends
