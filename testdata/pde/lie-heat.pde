# Point symmetries X d/dx + T d/dt + U d/du of u_t = u_xx:
# 6 constants, and any solution of the equation itself.
independent: x, t, u
dependent: X, T, U
T_x = 0, T_u = 0, X_u = 0, U_uu = 0
T_t = 2*X_x
X_t - X_xx = -2*U_xu
U_t = U_xx
