* Bit cells of many kinds, for 1 V and netlists/reference_models.sp.

.subckt n d g s b w=130n
m1 d g s b ref_n w={w} l=60n ad={w*100n} as={w*100n} pd={2*w+200n} ps={2*w+200n}
.ends
.subckt p d g s b w=90n
m1 d g s b ref_p w={w} l=60n ad={w*100n} as={w*100n} pd={2*w+200n} ps={2*w+200n}
.ends
.subckt inv a y vdd vss wn=240n wp=90n
xp y a vdd vdd p w={wp}
xn y a vss vss n w={wn}
.ends
.subckt latch q qb vdd vss wn=240n wp=90n
xt qb q vdd vss inv wn={wn} wp={wp}
xf q qb vdd vss inv wn={wn} wp={wp}
.ends
.subckt pair q qb bl blb wl vss w=130n
xt bl wl q vss n w={w}
xf blb wl qb vss n w={w}
.ends
.subckt stack in rbl rwl vss w=200n
xs rbl rwl mid vss n w={w}
xd mid in vss vss n w={w}
.ends

.subckt six bl blb wl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
.ends

* ---- Read buffers

.subckt read_stack bl blb wl rbl rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xb qb rbl rwl vss stack
.ends

.subckt inverting_stack bl blb wl rbl rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xb q rbl rwl vss stack
.ends

.subckt select_at_foot bl blb wl rbl rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xd rbl qb mid vss n
xs mid rwl vss vss n
.ends

.subckt own_read_ground bl blb wl rbl rwl vdd vss rvss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xs rbl rwl mid vss n
xd mid qb rvss vss n
.ends

.subckt pmos_stack bl blb wl rbl rwlb vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xs rbl rwlb mid vdd p w=300n
xd mid qb vdd vdd p w=300n
.ends

.subckt source_follower bl blb wl rbl rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xs rbl rwl mid vss n
xd mid q vdd vss n
.ends

.subckt word_line_as_foot bl blb wl rbl rwlb vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xd rbl qb rwlb vss n
.ends

.subckt differential_buffer bl blb wl rbl rblb rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xt qb rbl rwl vss stack
xf q rblb rwl vss stack
.ends

.subckt shared_foot bl blb wl rbl rblb rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xt rbl qb foot vss n
xf rblb q foot vss n
xs foot rwl vss vss n
.ends

.subckt inverter_and_gate bl blb wl rbl rwl rwlb vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xi qb out vdd vss inv wn=200n wp=200n
xn rbl rwl out vss n
xp rbl rwlb out vdd p
.ends

.subckt tristate_buffer bl blb wl rbl rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xi rwl off vdd vss inv
xp1 up qb vdd vdd p w=200n
xp2 rbl off up vdd p w=200n
xn2 rbl rwl down vss n
xn1 down qb vss vss n
.ends

* The subthreshold 10T: a keeper holds the stack's inner node high, against leakage.
.subckt stack_with_keeper bl blb wl rbl rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xs rbl rwl top vss n
xk top qb vdd vdd p
xs2 top rwl mid vss n
xd mid qb vss vss n
.ends

.subckt shared_read_inverter bl blb wl r1 w1 r2 w2 vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xi q out vdd vss inv
xb out r1 w1 vss stack
xc out r2 w2 vss stack
.ends

* ---- Column lines, and ports with lines in common

* The 10T for bit interleaving. Its stacks read the complement of what a write puts on the lines.
.subckt interleaving bl blb wl wwl vgnd vdd vss
xl q qb vdd vss latch wn=130n wp=70n
xa q qb left right wwl vss pair w=300n
xb left right bl blb wl vss pair w=300n
xt left q vgnd vss n
xf right qb vgnd vss n
.ends

.subckt cross_point bl blb wl cs vdd vss
xl q qb vdd vss latch
xa q qb left right wl vss pair w=240n
xb left right bl blb cs vss pair w=240n
.ends

.subckt cross_point_read bl blb wl rbl rwl rcs vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xs rbl rwl mid vss n w=300n
xc qb mid rcs vss stack w=300n
.ends

* The 9T, whose read buffer lies between the write bit lines.
.subckt shared_bit_lines bl blb wwl rwl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wwl vss pair
xt bl qb foot vss n
xf blb q foot vss n
xs foot rwl vss vss n w=200n
.ends

.subckt one_shared_bit_line bl blb wwl rwl rvss vdd vss
xl q qb vdd vss latch
xa q qb bl blb wwl vss pair
xs bl rwl mid vss n w=200n
xd mid qb rvss vss n w=200n
.ends

.subckt shared_word_line bl blb rbl wl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
xr qb rbl wl vss stack
.ends

.subckt two_pairs_on_one bl blb wl1 wl2 vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl1 vss pair
xb q qb bl blb wl2 vss pair w=110n
.ends

* ---- Writes

.subckt pmos_access bl blb wlb vdd vss
xl q qb vdd vss latch wn=70n wp=500n
xt bl wlb q vdd p w=300n
xf blb wlb qb vdd p w=300n
.ends

.subckt gate_write d wwl wwlb rbl rwl vdd vss
xl q qb vdd vss latch wn=70n wp=70n
xn d wwl q vss n w=400n
xp d wwlb q vdd p w=700n
xb qb rbl rwl vss stack
.ends

.subckt gate_write_local_inverter d wwl rbl rwl vdd vss
xl q qb vdd vss latch wn=70n wp=70n
xi wwl off vdd vss inv wn=130n
xn d wwl q vss n w=400n
xp d off q vdd p w=700n
xb qb rbl rwl vss stack
.ends

* The bit line writes 0 through a pass gate, and 1 by pulling the other side down.
.subckt single_ended_write wbl wwl rbl rwl vdd vss
xl q qb vdd vss latch wn=130n
xt wbl wwl q vss n w=300n
xf qb wwl mid vss n w=300n
xd mid wbl vss vss n w=300n
xb qb rbl rwl vss stack
.ends

.subckt pull_down_write d db wwl rbl rwl vdd vss
xl q qb vdd vss latch wn=130n
xt q wwl m1 vss n w=300n
xdt m1 db vss vss n w=300n
xf qb wwl m2 vss n w=300n
xdf m2 d vss vss n w=300n
xb qb rbl rwl vss stack
.ends

* Latches that open during a write, as in register files made of standard cells.
.subckt clocked_feedback d wwl wwlb rbl rwl vdd vss
xi q qb vdd vss inv
xn d wwl q vss n
xp d wwlb q vdd p
xp1 up qb vdd vdd p
xp2 q wwl up vdd p
xn2 q wwlb down vss n
xn1 down qb vss vss n
xb qb rbl rwl vss stack
.ends

.subckt feedback_gate d wwl rbl rwl vdd vss
xw wwl off vdd vss inv
xi q qb vdd vss inv
xj qb echo vdd vss inv
xn d wwl q vss n
xp d off q vdd p
xfn echo off q vss n
xfp echo wwl q vdd p
xb echo rbl rwl vss stack
.ends

.subckt switched_pull_down d wwl cut rbl rwl vdd vss
xi q qb vdd vss inv
xp q qb vdd vdd p
xn q qb low vss n
xc low cut vss vss n
xt d wwl q vss n w=300n
xb qb rbl rwl vss stack
.ends

* A storage node gates the header of both pull-ups, which weakens the cell for a write.
.subckt supply_feedback bl blb wl rbl rwl vdd vss
xh vv qb vdd vdd p w=200n
xpt q qb vv vdd p
xpf qb q vv vdd p
xnt q qb vss vss n w=240n
xnf qb q vss vss n w=240n
xa q qb bl blb wl vss pair
xr qb rbl rwl vss stack
.ends

* The write word line cuts the supply off.
.subckt gated_supply bl blb wl rbl rwl vdd vss
xh vv wl vdd vdd p w=200n
xpt q qb vv vdd p
xpf qb q vv vdd p
xnt q qb vss vss n w=240n
xnf qb q vss vss n w=240n
xa q qb bl blb wl vss pair
xr qb rbl rwl vss stack
.ends

.subckt gated_ground bl blb wl vdd vss
xtp q qb vdd vdd p
xfp qb q vdd vdd p
xtn q qb foot vss n w=240n
xfn qb q foot vss n w=240n
xg foot wl vss vss n w=480n
xa q qb bl blb wl vss pair
.ends

.subckt stacked_pull_downs bl blb wl vdd vss
xpt q qb vdd vdd p
xpf qb q vdd vdd p
xt1 q qb m1 vss n w=480n
xt2 m1 qb vss vss n w=480n
xf1 qb q m2 vss n w=480n
xf2 m2 q vss vss n w=480n
xa q qb bl blb wl vss pair
.ends

.subckt schmitt_trigger bl blb wl vdd vss
xpt q qb vdd vdd p
xpf qb q vdd vdd p
xt1 q qb m1 vss n w=300n
xt2 m1 qb vss vss n w=300n
xth vdd q m1 vss n
xf1 qb q m2 vss n w=300n
xf2 m2 q vss vss n w=300n
xfh vdd qb m2 vss n
xa q qb bl blb wl vss pair
.ends

* Port wl2 is too weak to write.
.subckt weak_second_port bl1 blb1 wl1 bl2 blb2 wl2 vdd vss
xl q qb vdd vss latch wn=600n wp=300n
xa q qb bl1 blb1 wl1 vss pair w=330n
xb q qb bl2 blb2 wl2 vss pair w=70n
.ends

* ---- Many ports

* The pull-downs hold against one pass gate, and not against all three.
.subckt weak_latch bl1 blb1 wl1 bl2 blb2 wl2 bl3 blb3 wl3 vdd vss
xl q qb vdd vss latch wn=115n
xa q qb bl1 blb1 wl1 vss pair
xb q qb bl2 blb2 wl2 vss pair
xc q qb bl3 blb3 wl3 vss pair
.ends

.subckt unequal_ports bl1 blb1 wl1 bl2 blb2 wl2 bl3 blb3 wl3 vdd vss
xl q qb vdd vss latch wn=800n
xa q qb bl1 blb1 wl1 vss pair
xb q qb bl2 blb2 wl2 vss pair
xc q qb bl3 blb3 wl3 vss pair w=160n
.ends

.subckt register_file bl1 blb1 wl1 bl2 blb2 wl2 r1 w1 r2 w2 r3 w3 r4 w4 r5 w5 r6 w6 vdd vss
xl q qb vdd vss latch wn=480n
xa q qb bl1 blb1 wl1 vss pair
xb q qb bl2 blb2 wl2 vss pair
xc qb r1 w1 vss stack
xd qb r2 w2 vss stack
xe qb r3 w3 vss stack
xf q r4 w4 vss stack
xg q r5 w5 vss stack
xh q r6 w6 vss stack
.ends

* ---- Pins

.subckt split_word_line bl blb wll wlr vdd vss
xl q qb vdd vss latch
xt bl wll q vss n
xf blb wlr qb vss n
.ends

.subckt line_at_two_pins bl_top bl_bottom blb wl vdd vss
xl q qb vdd vss latch
xa q qb bl_top blb wl vss pair
r1 bl_top bl_bottom 2
.ends

.subckt two_grounds bl blb wl vdd vss1 vss2 sub
xpt q qb vdd vdd p
xpf qb q vdd vdd p
xnt q qb vss1 sub n w=240n
xnf qb q vss2 sub n w=240n
xa q qb bl blb wl sub pair
.ends

.subckt sleep bl blb wl sleep sleepb vdd vss
xpt q qb vvdd vdd p
xpf qb q vvdd vdd p
xnt q qb vvss vss n w=240n
xnf qb q vvss vss n w=240n
xhead vvdd sleep vdd vdd p w=500n
xfoot vvss sleepb vss vss n w=1u
xa q qb bl blb wl vss pair
.ends

.subckt storage_pins q qb bl blb wl vdd vss
xl q qb vdd vss latch
xa q qb bl blb wl vss pair
.ends

.subckt misleading_names vdd vss q wl bl
xl clk en wl bl latch
xa clk en vdd vss q bl pair
.ends

* ---- Layout

* Fingers, and the half transistors that an extractor finds at a cell's edge.
.subckt fingers_and_dummies bl blb wl vdd vss
xl q qb vdd vss latch wn=120n
xn1 vss qb q vss n w=120n
xn2 vss q qb vss n w=120n
xa q qb bl blb wl vss pair
xd1 q wl edge1 vss n
xd2 qb wl edge2 vss n
xd3 bl vss bl vss n
xd4 blb vss blb vss n
.ends

* Every terminal has its own node.
.subckt extracted bl blb wl vdd vss nw pw
xpt q:1 qb:4 vdd:1 nw p
xpf qb:1 q:4 vdd:2 nw p
xnt q:2 qb:5 vss:1 pw n w=120n
xnt2 vss:3 qb:6 q:7 pw n w=120n
xnf qb:2 q:5 vss:2 pw n w=240n
xt bl:1 wl:1 q:3 pw n
xf blb:1 wl:2 qb:3 pw n
r1 q q:1 21
r2 q q:8 12
r3 q q:3 23
r4 q q:9 14
r5 q:9 q:4 45
r6 q:9 q:5 46
r7 q:8 q:2 17
r8 q:8 q:7 18
r11 qb qb:1 22
r12 qb qb:2 19
r13 qb qb:3 24
r14 qb qb:9 15
r15 qb:9 qb:4 44
r16 qb:9 qb:5 47
r17 qb:5 qb:6 9
r21 vdd vdd:9 3
r22 vdd:9 vdd:1 31
r23 vdd:9 vdd:2 32
r24 vss vss:1 5
r25 vss:1 vss:2 6
r26 vss:2 vss:3 7
r31 bl bl:1 25
r32 blb blb:1 26
r33 wl wl:1 60
r34 wl:1 wl:2 70
c1 q 0 0.05f
c2 qb:9 0 0.04f
c3 q:4 wl:1 0.01f
c4 q:9 qb:9 0.02f
c5 bl:1 wl:2 0.01f
c6 q:2 0 0
c7 fill q:8 0.01f
.ends

* Hardened against upsets by a resistor in each cross coupling.
.subckt coupling_resistors bl blb wl vdd vss
xt gt q vdd vss inv
xf gf qb vdd vss inv
rt qb gt 50k
rf q gf 50k
xa q qb bl blb wl vss pair
.ends
