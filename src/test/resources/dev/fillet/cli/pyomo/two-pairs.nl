g3 1 1 0	# problem unknown
 4 4 0 0 2 	# vars, constraints, objectives, ranges, eqns
 0 0 2 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 0 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 7 0 	# nonzeros in Jacobian, obj. gradient
 7 7	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#low.c
n0
C1	#low.bc
n0
C2	#high.c
n0
C3	#high.bc
n0
x1	# initial guess
1 1	#x
r	#4 ranges (rhs's)
5 1 2	#low.c
4 -5	#low.bc
5 1 3	#high.c
4 3	#high.bc
b	#4 bounds (on variables)
3	#low.bv
2 1	#x
2 0	#m
3	#high.bv
k3	#intermediate Jacobian column lengths
2
4
5
J0 1	#low.c
0 1
J1 3	#low.bc
0 1
1 -1
2 -1
J2 1	#high.c
3 1
J3 2	#high.bc
1 1
3 1
