A cell with a read stack, in a column, in a deck
.global vdd!
.param wide=0.4 narrow={wide/2}
.subckt inv a y vss
xn y a vss vss nfet w={wide} ad='w*0.2' $ pull-down
xp vdd! vdd! a y pfet w=0.15
.ends
.SUBCKT cell bl br wl rbl rwl gnd
X1 q qb gnd inv
X2 qb q gnd / inv
X3 bl wl1 q gnd nfet w=narrow
X4 qb wl br gnd nfet
* a comment between lines
+ w={narrow} m=1
X5 rbl rwl mid gnd nfet w=0.3 ; read stack
X6 mid qb gnd gnd nfet w=0.6 nf=2
R1 wl wl1 12
C1 q gnd 0.05f
C2 bl wl 0
.ENDS
.subckt column w r on gnd
x0 a b w c r gnd cell
xa a on gnd gnd nfet
xb b on gnd gnd nfet
mp c on vdd! vdd! pch w=1 l=0.1
.ends
xc w r on 0 column
vdd vdd! 0 1.2
.tran 1p 1n
.control
run
.endc
.end
