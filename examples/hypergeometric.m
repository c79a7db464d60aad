(* A first-order system Y' = M.Y with a parameter, as in the differential equations of Feynman
   integrals. Y = {f, x f'} for f = Hypergeometric2F1[eps, 2 eps, 1, x].
   Read it with --system, and give eps a value with --set. *)
M = {{0,                 1/x},
     {2 eps^2 / (1 - x), 3 eps / (1 - x)}};
