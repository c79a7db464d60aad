(* A list (* of one *) matrix, as Mathematica saves it *)
aFull = {{{(2 - 3 \[Epsilon])/(1 + x), 0}, 
    {-((100000000000\
000000000000*\[Epsilon])/
      (x^2*(-1 + x))), x^(-2)}}};
