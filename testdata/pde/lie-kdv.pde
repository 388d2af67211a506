# Point symmetries X d/dx + T d/dt + U d/du of u_t + u u_x + u_xxx = 0:
# two translations, the Galilean boost and the scaling.
independent: x, t, u
dependent: X, T, U
T_x = 0, T_u = 0, X_u = 0, U_uu = 0
T_t = 3*X_x
U_xu = X_xx
U - X_t + u*(T_t - X_x) + 3*U_xxu - X_xxx = 0
U_t + u*U_x + U_xxx = 0
