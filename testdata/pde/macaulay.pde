# Macaulay's ideal (z^2, yz - x^2, y^2), with 8 independent solutions.
independent: x, y, z
dependent: u
u_xx = u_yz, u_yy = 0, u_zz = 0
