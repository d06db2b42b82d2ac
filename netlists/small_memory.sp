* A memory of 16 words of 2 bits, for reference_models.sp and 1 V.
* Made by: scripts/generate-memory 8 2 2

.subckt nch d g s vss k=1
m1 d g s vss ref_n w=200n l=60n ad=20f as=20f pd=600n ps=600n m={k}
.ends
.subckt pch d g s vdd k=1
m1 d g s vdd ref_p w=400n l=60n ad=40f as=40f pd=1u ps=1u m={k}
.ends

.subckt inverter a z vdd vss k=1
xp z a vdd vdd pch k={k}
xn z a vss vss nch k={k}
.ends

.subckt switch a b on off vdd vss k=1
xn a on b vss nch k={k}
xp a off b vdd pch k={k}
.ends

* Takes d when ck rises.
.subckt register d q qb ck ckb vdd vss
xin d m ckb ck vdd vss switch
xm m mb vdd vss inverter
xmk mb mk vdd vss inverter
xmh mk m ck ckb vdd vss switch
xon mb s ck ckb vdd vss switch
xs s q vdd vss inverter k=2
xsk q qb vdd vss inverter
xsh qb s ckb ck vdd vss switch
.ends

.subckt bit_cell bl blb wl vdd vss
mput t f vdd vdd ref_p w=130n l=60n ad=13f as=13f pd=460n ps=460n
mpuf f t vdd vdd ref_p w=130n l=60n ad=13f as=13f pd=460n ps=460n
mpdt t f vss vss ref_n w=240n l=60n ad=24f as=24f pd=680n ps=680n
mpdf f t vss vss ref_n w=240n l=60n ad=24f as=24f pd=680n ps=680n
mt bl wl t vss ref_n w=130n l=60n ad=13f as=13f pd=460n ps=460n
mf blb wl f vss ref_n w=130n l=60n ad=13f as=13f pd=460n ps=460n
.ends

.subckt precharge bl blb open vdd
xt bl open vdd vdd pch k=2
xf blb open vdd vdd pch k=2
xe bl open blb vdd pch
.ends

* A latch that follows its lines until sense rises. Both sides have the same load.
.subckt amplifier bl blb sense out vdd vss
xit bl sense t vdd pch
xif blb sense f vdd pch
xpt t f vdd vdd pch
xpf f t vdd vdd pch
xnt t f foot vss nch k=2
xnf f t foot vss nch k=2
xfoot foot sense vss vss nch k=2
xout f out vdd vss inverter
xload t unused vdd vss inverter
.ends

.subckt driver bl blb d db write vss
xt bl write pt vss nch k=4
xdt pt db vss vss nch k=4
xf blb write pf vss nch k=4
xdf pf d vss vss nch k=4
.ends

.subckt and_1 a1 z zb vdd vss k=1
xp1 zb a1 vdd vdd pch
xn1 zb a1 vss vss nch k=2
xz zb z vdd vss inverter k={k}
.ends

.subckt and_2 a1 a2 z zb vdd vss k=1
xp1 zb a1 vdd vdd pch
xn1 n1 a1 vss vss nch k=2
xp2 zb a2 vdd vdd pch
xn2 zb a2 n1 vss nch k=2
xz zb z vdd vss inverter k={k}
.ends

.subckt and_3 a1 a2 a3 z zb vdd vss k=1
xp1 zb a1 vdd vdd pch
xn1 n1 a1 vss vss nch k=2
xp2 zb a2 vdd vdd pch
xn2 n2 a2 n1 vss nch k=2
xp3 zb a3 vdd vdd pch
xn3 zb a3 n2 vss nch k=2
xz zb z vdd vss inverter k={k}
.ends

.subckt memory_16x2 clk0 csb0 web0 vdd vss
+ addr0[0] addr0[1] addr0[2] addr0[3]
+ din0[0] din0[1]
+ dout0[0] dout0[1]
* The array precharges while the clock is high, and is open while it is low. The registers have a
* later clock, so that an access has ended before its address and data change.
xc1 clk0 ckb vdd vss inverter k=2
xc2 ckb c2 vdd vss inverter
xc3 c2 c3 vdd vss inverter
xc4 c3 c4 vdd vss inverter
xc5 c4 c5 vdd vss inverter
xc6 c5 c6 vdd vss inverter k=2
xc7 c6 lateb vdd vss inverter k=5
xc8 lateb late vdd vss inverter k=5
xcs csb0 csb cs late lateb vdd vss register
xwe web0 web we late lateb vdd vss register
xopen ckb cs open openb vdd vss and_2 k=6
xwrite ckb cs we write writeb vdd vss and_3 k=3
xd1 open e1 vdd vss inverter
cd1 e1 vss 6f
xd2 e1 e2 vdd vss inverter
cd2 e2 vss 6f
xsense ckb e2 web sense senseb vdd vss and_3 k=2
xa0 addr0[0] a0 ab0 late lateb vdd vss register
xa1 addr0[1] a1 ab1 late lateb vdd vss register
xa2 addr0[2] a2 ab2 late lateb vdd vss register
xa3 addr0[3] a3 ab3 late lateb vdd vss register
xword0 ab0 word0 wordb0 vdd vss and_1 k=2
xword1 a0 word1 wordb1 vdd vss and_1 k=2
xlo0 ab1 ab2 lo0 lob0 vdd vss and_2 k=2
xlo1 a1 ab2 lo1 lob1 vdd vss and_2 k=2
xlo2 ab1 a2 lo2 lob2 vdd vss and_2 k=2
xlo3 a1 a2 lo3 lob3 vdd vss and_2 k=2
xhi0 ab3 hi0 hib0 vdd vss and_1 k=2
xhi1 a3 hi1 hib1 vdd vss and_1 k=2
xrow0 hi0 lo0 open wl0 wlb0 vdd vss and_3 k=1
xrow1 hi0 lo1 open wl1 wlb1 vdd vss and_3 k=1
xrow2 hi0 lo3 open wl2 wlb2 vdd vss and_3 k=1
xrow3 hi0 lo2 open wl3 wlb3 vdd vss and_3 k=1
xrow4 hi1 lo0 open wl4 wlb4 vdd vss and_3 k=1
xrow5 hi1 lo1 open wl5 wlb5 vdd vss and_3 k=1
xrow6 hi1 lo3 open wl6 wlb6 vdd vss and_3 k=1
xrow7 hi1 lo2 open wl7 wlb7 vdd vss and_3 k=1
xdin0 din0[0] d0 db0 late lateb vdd vss register
xdrive0 io0 iob0 d0 db0 write vss driver
xamp0 io0 iob0 sense dout0[0] vdd vss amplifier
xpre0 bl0 blb0 open vdd precharge
cbl0 bl0 vss 6f
cblb0 blb0 vss 6f
xmt0 bl0 io0 word0 wordb0 vdd vss switch k=2
xmf0 blb0 iob0 word0 wordb0 vdd vss switch k=2
xcell_0_0 bl0 blb0 wl0 vdd vss bit_cell
xcell_1_0 bl0 blb0 wl1 vdd vss bit_cell
xcell_2_0 bl0 blb0 wl2 vdd vss bit_cell
xcell_3_0 bl0 blb0 wl3 vdd vss bit_cell
xcell_4_0 bl0 blb0 wl4 vdd vss bit_cell
xcell_5_0 bl0 blb0 wl5 vdd vss bit_cell
xcell_6_0 bl0 blb0 wl6 vdd vss bit_cell
xcell_7_0 bl0 blb0 wl7 vdd vss bit_cell
xpre1 bl1 blb1 open vdd precharge
cbl1 bl1 vss 6f
cblb1 blb1 vss 6f
xmt1 bl1 io0 word1 wordb1 vdd vss switch k=2
xmf1 blb1 iob0 word1 wordb1 vdd vss switch k=2
xcell_0_1 bl1 blb1 wl0 vdd vss bit_cell
xcell_1_1 bl1 blb1 wl1 vdd vss bit_cell
xcell_2_1 bl1 blb1 wl2 vdd vss bit_cell
xcell_3_1 bl1 blb1 wl3 vdd vss bit_cell
xcell_4_1 bl1 blb1 wl4 vdd vss bit_cell
xcell_5_1 bl1 blb1 wl5 vdd vss bit_cell
xcell_6_1 bl1 blb1 wl6 vdd vss bit_cell
xcell_7_1 bl1 blb1 wl7 vdd vss bit_cell
xdin1 din0[1] d1 db1 late lateb vdd vss register
xdrive1 io1 iob1 d1 db1 write vss driver
xamp1 io1 iob1 sense dout0[1] vdd vss amplifier
xpre2 bl2 blb2 open vdd precharge
cbl2 bl2 vss 6f
cblb2 blb2 vss 6f
xmt2 bl2 io1 word0 wordb0 vdd vss switch k=2
xmf2 blb2 iob1 word0 wordb0 vdd vss switch k=2
xcell_0_2 bl2 blb2 wl0 vdd vss bit_cell
xcell_1_2 bl2 blb2 wl1 vdd vss bit_cell
xcell_2_2 bl2 blb2 wl2 vdd vss bit_cell
xcell_3_2 bl2 blb2 wl3 vdd vss bit_cell
xcell_4_2 bl2 blb2 wl4 vdd vss bit_cell
xcell_5_2 bl2 blb2 wl5 vdd vss bit_cell
xcell_6_2 bl2 blb2 wl6 vdd vss bit_cell
xcell_7_2 bl2 blb2 wl7 vdd vss bit_cell
xpre3 bl3 blb3 open vdd precharge
cbl3 bl3 vss 6f
cblb3 blb3 vss 6f
xmt3 bl3 io1 word1 wordb1 vdd vss switch k=2
xmf3 blb3 iob1 word1 wordb1 vdd vss switch k=2
xcell_0_3 bl3 blb3 wl0 vdd vss bit_cell
xcell_1_3 bl3 blb3 wl1 vdd vss bit_cell
xcell_2_3 bl3 blb3 wl2 vdd vss bit_cell
xcell_3_3 bl3 blb3 wl3 vdd vss bit_cell
xcell_4_3 bl3 blb3 wl4 vdd vss bit_cell
xcell_5_3 bl3 blb3 wl5 vdd vss bit_cell
xcell_6_3 bl3 blb3 wl6 vdd vss bit_cell
xcell_7_3 bl3 blb3 wl7 vdd vss bit_cell
.ends
