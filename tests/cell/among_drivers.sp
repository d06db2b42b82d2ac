* The cell "six" of cells.sp with no subcircuit, among NMOS loads, write drivers and a word driver.
mpt q qb vdd vdd ref_p w=90n l=60n ad=9f as=9f pd=380n ps=380n
mpf qb q vdd vdd ref_p w=90n l=60n ad=9f as=9f pd=380n ps=380n
mnt q qb 0 0 ref_n w=240n l=60n ad=24f as=24f pd=680n ps=680n
mnf qb q 0 0 ref_n w=240n l=60n ad=24f as=24f pd=680n ps=680n
mat bl wl q 0 ref_n w=130n l=60n ad=13f as=13f pd=460n ps=460n
maf blb wl qb 0 ref_n w=130n l=60n ad=13f as=13f pd=460n ps=460n

mload1 vdd vdd bl 0 ref_n w=200n l=60n
mload2 vdd vdd blb 0 ref_n w=200n l=60n
mwrite1 bl we d 0 ref_n w=1u l=60n
mwrite2 blb we db 0 ref_n w=1u l=60n
mdata1 db d vdd vdd ref_p w=1u l=60n
mdata2 db d 0 0 ref_n w=1u l=60n
mword1 wl row vdd vdd ref_p w=1u l=60n
mword2 wl row 0 0 ref_n w=1u l=60n
cbl bl 0 50f
cblb blb 0 50f
vdd vdd 0 1
vd d 0 pulse(0 1 1n 20p 20p 2n 4n)
vwe we 0 pulse(0 1 1n 20p 20p 1n 2n)
vrow row 0 pulse(1 0 1n 20p 20p 500p 2n)
.end
