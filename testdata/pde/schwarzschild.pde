# Killing vectors of the Schwarzschild metric of mass 1, with c = cos(theta):
# the translation in time and 3 rotations. Each line is a component of the Lie derivative.
independent: t, r, c, p
dependent: T, R, C, P
R*diff(2/r - 1, r) + 2*(2/r - 1)*T_t = 0
(r/(r - 2))*R_t + (2/r - 1)*T_r = 0
(r^2/(1 - c^2))*C_t + (2/r - 1)*T_c = 0
(r^2*(1 - c^2))*P_t + (2/r - 1)*T_p = 0
R*diff(r/(r - 2), r) + 2*(r/(r - 2))*R_r = 0
(r^2/(1 - c^2))*C_r + (r/(r - 2))*R_c = 0
(r^2*(1 - c^2))*P_r + (r/(r - 2))*R_p = 0
R*diff(r^2/(1 - c^2), r) + C*diff(r^2/(1 - c^2), c) + 2*(r^2/(1 - c^2))*C_c = 0
(r^2*(1 - c^2))*P_c + (r^2/(1 - c^2))*C_p = 0
R*diff(r^2*(1 - c^2), r) + C*diff(r^2*(1 - c^2), c) + 2*(r^2*(1 - c^2))*P_p = 0
