x1 q qb 0 0 nfet w=0.4
x2 qb q 0 0 nfet w=0.4
m3 q qb vdd vdd pch w=0.15 l=0.1
m4 qb q vdd vdd pch w=0.15 l=0.1
x5 bl wl q1 0 nfet w=0.2
x6 br wl qb 0 nfet w=0.2
vm q q1 dc 0
vdd vdd 0 1.2
vw wl 0 pulse(0 1.2 1n 10p 10p 1n)
cb bl 0 10f
.ic v(q)=0
.end
