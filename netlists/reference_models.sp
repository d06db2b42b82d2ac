* A generic 1 V bulk process with 60 nm gates, for spotfp's reference cell.
* It describes no real process: BSIM4's defaults, with round figures that give on-currents
* near 0.7 (n) and 0.3 (p) mA/um and off-currents near 1 nA/um. It has no gate leakage.
.model ref_n nmos level=54 version=4.8
+ toxe=1.8n toxp=1.8n toxm=1.8n xj=20n ndep=2.5e18 lint=5n
+ vth0=0.36 k1=0.4 k2=0 k3=0 dvt0=0.5 dvt1=2 lpe0=0 eta0=0.01 dsub=0.1
+ voff=-0.12 nfactor=1.6 cdsc=0 u0=0.035 ua=6e-10 ub=1.2e-18 uc=0 vsat=1.1e5
+ rdsw=170 prwg=0 pclm=0.1 pdiblc1=0.001 pdiblc2=0.002 pscbe1=2e9
+ cgso=1.5e-10 cgdo=1.5e-10 cjs=1e-3 cjsws=1e-10 cjswgs=3e-10
.model ref_p pmos level=54 version=4.8
+ toxe=1.9n toxp=1.9n toxm=1.9n xj=20n ndep=2e18 lint=5n
+ vth0=-0.40 k1=0.4 k2=0 k3=0 dvt0=0.5 dvt1=2 lpe0=0 eta0=0.01 dsub=0.1
+ voff=-0.12 nfactor=1.6 cdsc=0 u0=0.012 ua=1.5e-9 ub=5e-19 uc=0 vsat=8e4
+ rdsw=250 prwg=0 pclm=0.15 pdiblc1=0.001 pdiblc2=0.002 pscbe1=2e9
+ cgso=1.5e-10 cgdo=1.5e-10 cjs=1e-3 cjsws=1e-10 cjswgs=3e-10
