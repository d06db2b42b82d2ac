* An example cell: a 6T latch, and a read port of two transistors. For 1 V and reference_models.sp.
.subckt read_stack_8t bl blb wl rbl rwl vdd vss
mput q qb vdd vdd ref_p w=90n l=60n ad=9f as=9f pd=380n ps=380n
mpuf qb q vdd vdd ref_p w=90n l=60n ad=9f as=9f pd=380n ps=380n
mpdt q qb vss vss ref_n w=240n l=60n ad=24f as=24f pd=680n ps=680n
mpdf qb q vss vss ref_n w=240n l=60n ad=24f as=24f pd=680n ps=680n
mpgt bl wl q vss ref_n w=130n l=60n ad=13f as=13f pd=460n ps=460n
mpgf blb wl qb vss ref_n w=130n l=60n ad=13f as=13f pd=460n ps=460n
mselect rbl rwl mid vss ref_n w=200n l=60n ad=20f as=20f pd=600n ps=600n
mdrive mid qb vss vss ref_n w=200n l=60n ad=20f as=20f pd=600n ps=600n
.ends
