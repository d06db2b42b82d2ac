* A 6T cell on wrappers with the names of IHP's SG13G2 kit.
.subckt planar_6t bl blb wl vdd vss
Xpu1 q qb vdd vdd sg13_lv_pmos w=0.15u l=0.13u ng=1
Xpu2 qb q vdd vdd sg13_lv_pmos w=0.15u l=0.13u ng=1
Xpd1 q qb vss vss sg13_lv_nmos w=0.45u l=0.13u ng=1
Xpd2 qb q vss vss sg13_lv_nmos w=0.45u l=0.13u ng=1
Xpg1 bl wl q vss sg13_lv_nmos w=0.25u l=0.13u ng=1
Xpg2 blb wl qb vss sg13_lv_nmos w=0.25u l=0.13u ng=1
.ends
