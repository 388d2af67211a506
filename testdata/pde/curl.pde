# (P, Q, R) is the curl of (A, B, C). Eliminate A, B and C.
independent: x, y, z
dependent: A, B, C, P, Q, R
P = C_y - B_z, Q = A_z - C_x, R = B_x - A_y
