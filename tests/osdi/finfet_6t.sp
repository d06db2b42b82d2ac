* A 6T cell on models with the names of the ASAP7 kit. Netlisters write a width beside the fins.
.subckt finfet_6t bl blb wl vdd vss
Mpu1 q qb vdd vdd pmos_sram w=27n l=20n nfin=1
Mpu2 qb q vdd vdd pmos_sram w=27n l=20n nfin=1
Mpd1 q qb vss vss nmos_sram w=81n l=20n nfin=3
Mpd2 qb q vss vss nmos_sram w=81n l=20n nfin=3
Mpg1 bl wl q vss nmos_sram w=54n l=20n nfin=2
Mpg2 blb wl qb vss nmos_sram w=54n l=20n nfin=2
.ends
