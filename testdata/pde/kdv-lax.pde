# The Lax pair of the Korteweg-de Vries equation, with eigenvalue lambda. Eliminate psi.
independent: t, x
dependent: psi, u
parameters: lambda
nonzero: psi
psi_xx = (u - lambda)*psi
psi_t = 2*(u + 2*lambda)*psi_x - u_x*psi
