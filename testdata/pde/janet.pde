# Janet's example: two equations of order 2 with 12 independent solutions.
independent: x, y, z
dependent: u
u_zz = -y*u_xx
u_yy = 0
