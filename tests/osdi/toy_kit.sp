* Cards for toy_models.c, in the two forms that kits use.
.model nmos_sram nmos level=72 version=107 hfin=32n l=21n rshs=50 rshd=50 nrs=1 nrd=1
.model pmos_sram pmos level=72 version=107 hfin=32n l=21n rshs=50 rshd=50 nrs=1 nrd=1

.subckt sg13_lv_nmos d g s b w=1u l=1u ng=1 m=1
.model core psp103va type=+1 level=103.6 tr=27
Ncore d g s b core w=w l=l nf=ng mult=m delvto=0
.ends

.subckt sg13_lv_pmos d g s b w=1u l=1u ng=1 m=1
.model core psp103va type=-1 level=103.6 tr=27
Ncore d g s b core w=w l=l nf=ng mult=m delvto=0
.ends
