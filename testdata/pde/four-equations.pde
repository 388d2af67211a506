# Marvan's four equations, which have three conditions.
independent: x, y, z
dependent: u
functions: f1(x, y, z), f2(x, y, z), f3(x, y, z), f4(x, y, z)
u_xyz = f1
u_xxz = f2
u_yyz = f3
u_xxyy = f4
