# 27 independent solutions, of which 11 are polynomials.
independent: x, y, z
dependent: u
u_xxx = u_yz, u_yyy = u_xz, u_zzz = u_xy
